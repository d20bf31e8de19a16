"""Checks the audio keys against a real PulseAudio, with null sinks for its devices."""

import array
import math
import re
import subprocess
import wave
from pathlib import Path

from PIL import ImageStat

from .bench import DECK, Bench, kill, until

MUTE, TALK, SWITCH, SOUND = 1, 2, 3, 4
DIAL = 1
RATE, PITCH, PEAK = 22050, 441, 16000
# Without "norewinds" a null sink takes two seconds at a time, and its monitor can miss the start of a sound.
MODULES = [
    "module-null-sink sink_name=one norewinds=1 sink_properties=device.description=Speakers",
    "module-null-sink sink_name=two norewinds=1 sink_properties=device.description=Headphones",
    "module-null-source source_name=mic description=Microphone",
    "module-native-protocol-unix",
]


def start_server(bench: Bench) -> subprocess.Popen:
    """It loads no settings, so that it finds no sound card."""
    words = "pulseaudio -n --daemonize=no --exit-idle-time=-1 --use-pid-file=no --disable-shm --realtime=no".split()
    server = bench.start("pulseaudio", *words, *(f"--load={module}" for module in MODULES))
    until("PulseAudio answers", lambda: subprocess.run(["pactl", "info"], env=bench.env, capture_output=True).returncode == 0)
    bench.run("pactl", "set-default-sink", "one")
    bench.run("pactl", "set-default-source", "mic")
    return server


def is_muted(bench: Bench) -> bool:
    return "yes" in bench.run("pactl", "get-source-mute", "mic")


def volumes(bench: Bench) -> list[int]:
    return [int(percent) for percent in re.findall(r"(\d+)%", bench.run("pactl", "get-sink-volume", "one"))]


def colour(bench: Bench, key: int) -> str:
    red, green, blue = ImageStat.Stat(bench.shot(key)).median
    if max(red, green, blue) < 80:
        return "dark"
    return "red" if red > 2 * green else "green" if green > 2 * red else "other"


def wait_for_microphone(bench: Bench, muted: bool) -> None:
    wanted = "red" if muted else "green"
    until(f"the mute is {muted} and its key is {wanted}", lambda: is_muted(bench) == muted and colour(bench, MUTE) == wanted)


def write_tone(path: Path) -> None:
    """Writes half a second."""
    samples = array.array("h", (round(PEAK * math.sin(2 * math.pi * PITCH * i / RATE)) for i in range(RATE // 2)))
    with wave.open(str(path), "wb") as file:
        file.setparams((1, 2, RATE, 0, "NONE", ""))
        file.writeframes(samples.tobytes())


def count_waves(recording: Path) -> int:
    """Counts swings from trough to crest, which gaps on a busy machine do not change."""
    data = recording.read_bytes()
    signs = [sample > 0 for sample in array.array("h", data[:len(data) // 2 * 2]) if abs(sample) > PEAK * 0.8]
    return sum(now and not before for before, now in zip(signs, signs[1:]))


def check_microphone(bench: Bench) -> None:
    bench.step("a key mutes the microphone, and shows a change made elsewhere")
    wait_for_microphone(bench, muted=False)
    bench.press(MUTE)
    wait_for_microphone(bench, muted=True)
    bench.run("pactl", "set-source-mute", "mic", 0)
    wait_for_microphone(bench, muted=False)

    bench.step("push-to-talk mutes on release, and when the deck is unplugged")
    bench.press(TALK)
    wait_for_microphone(bench, muted=True)
    bench.rig("key", DECK, TALK - 1, "down")
    wait_for_microphone(bench, muted=False)
    bench.rig("unplug", DECK)
    until("the microphone is muted", lambda: is_muted(bench))
    bench.rig("plug", DECK)
    bench.rig("key", DECK, TALK - 1, "up")
    wait_for_microphone(bench, muted=True)


def check_output(bench: Bench) -> None:
    bench.step("a spin of the dial loses no step, keeps the balance and stops at 100%")
    bench.run("pactl", "set-sink-volume", "one", "20%", "10%")
    bench.turn(DIAL, 30)
    until("the volume is 80% and 40%", lambda: volumes(bench) == [80, 40])
    bench.turn(DIAL, 30)
    bench.turn(DIAL, -15)
    until("the volume is 70% and 35%", lambda: volumes(bench) == [70, 35])

    bench.step("a sound plays on its own output")
    recording = bench.work / "heard.raw"
    words = f"parec --device=two.monitor --raw --format=s16le --channels=1 --rate={RATE} --latency-msec=50".split()
    recorder = bench.start("parec", *words, recording)
    until("the recording has begun", lambda: recording.exists() and recording.stat().st_size)
    bench.press(SOUND)
    until("the whole tone is heard", lambda: count_waves(recording) >= PITCH // 2 - 5)
    kill(recorder)

    bench.step("a key switches the default output")
    bench.press(SWITCH)
    until("the headphones are the default", lambda: bench.run("pactl", "get-default-sink").strip() == "two")


def check(bench: Bench) -> None:
    # With a server named, pactl does not start one of its own.
    bench.env["PULSE_SERVER"] = f"unix:{bench.env['XDG_RUNTIME_DIR']}/pulse/native"
    tone = bench.work / "tone.wav"
    write_tone(tone)
    server = start_server(bench)
    bench.start_app()
    bench.command("key", "set", MUTE, "--action", "audio.mute", "--set", "target=input")
    bench.command("key", "set", TALK, "--action", "audio.talk")
    bench.command("key", "set", SWITCH, "--action", "audio.default", "--set", "device=Headphones")
    bench.command("key", "set", SOUND, "--action", "audio.sound", "--set", f"file={tone}", "--set", "device=Headphones")
    bench.command("dial", "set", DIAL, "--action", "audio.volume", "--set", "target=output", "--set", "step=2")
    check_microphone(bench)
    check_output(bench)

    bench.step("the keys dim when the server is killed, and are back after a restart")
    kill(server)
    until("the mute key is dim", lambda: colour(bench, MUTE) == "dark")
    start_server(bench)
    wait_for_microphone(bench, muted=False)
    bench.press(MUTE)
    wait_for_microphone(bench, muted=True)
