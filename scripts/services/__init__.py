"""The parts of scripts/services-pass: the bench, and a module for each service."""
