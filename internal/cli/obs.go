package cli

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"deskglyph/internal/kinds"
	"deskglyph/internal/profile"
	"deskglyph/internal/service/obs"
	"deskglyph/internal/textfile"
)

// maxPasswordBytes is far beyond any password, and stops a wrong file from being swallowed.
const maxPasswordBytes = 4096

func (in *invocation) obsCommand() *cobra.Command {
	scenes := command("scenes", "List OBS's scenes, or say why it cannot be reached", in.withClient(func(c *call, _ []string) error {
		scenes, err := c.client.Choices(c.ctx, kinds.OBSScene, "scene", "")
		for _, scene := range scenes {
			c.say(kinds.Printable(scene.Value))
		}
		return err
	}))
	page := command("page", "Add a page with a key for each of OBS's scenes", in.editing(anyDeck(), func(c *call, _ []string) error {
		return c.client.AddScenesPage(c.ctx, c.device.ID)
	}))
	return family("obs", "Say where OBS is, list its scenes, or make a page of them", in.obsSetCommand(), scenes, page)
}

func (in *invocation) obsSetCommand() *cobra.Command {
	var host, password string
	var fromStdin, forget bool
	cmd := command("set", "Type OBS's host or password, keeping what is not given", nil)
	save := in.withClient(func(c *call, _ []string) error {
		reference, err := c.client.Secrets().Put(password)
		if err != nil {
			return err
		}
		err = c.client.SetSettings(func(s *profile.Settings) {
			if forget || cmd.Flags().Changed("host") {
				s.OBS.Host = host
			}
			if forget || fromStdin {
				s.OBS.Password = reference
			}
		})
		if err != nil {
			return err
		}
		return c.client.Saved()
	})
	cmd.RunE = func(cmd *cobra.Command, args []string) (err error) {
		if forget == (fromStdin || cmd.Flags().Changed("host")) {
			return errors.New("give --host, --password-stdin or both, or else --clear")
		}
		host = strings.TrimSpace(host)
		if host != "" {
			_, err = obs.Address(host)
		}
		if err == nil && fromStdin {
			password, err = readPassword(cmd.InOrStdin())
		}
		if err != nil {
			return err
		}
		return save(cmd, args)
	}
	cmd.Example = "  deskglyph obs set --host 192.168.1.20:4455 --password-stdin < password.txt"
	cmd.Flags().StringVar(&host, "host", "", "where OBS runs, as `HOST[:PORT]`; empty is this computer")
	cmd.Flags().BoolVar(&fromStdin, "password-stdin", false, "read the password from standard input; an empty one removes it")
	cmd.Flags().BoolVar(&forget, "clear", false, "go back to the settings of the OBS on this computer")
	return cmd
}

// readPassword takes one line, however the shell or an editor wrote it.
func readPassword(stdin io.Reader) (string, error) {
	data, err := io.ReadAll(io.LimitReader(stdin, maxPasswordBytes+1))
	if err == nil && len(data) > maxPasswordBytes {
		err = errors.New("it is too long")
	}
	if err == nil {
		data, err = textfile.UTF8(data)
	}
	if err != nil {
		return "", fmt.Errorf("cannot read the password: %w", err)
	}
	password := strings.TrimRight(string(data), "\r\n")
	if strings.ContainsAny(password, "\r\n") {
		return "", errors.New("the password must be one line")
	}
	return password, nil
}
