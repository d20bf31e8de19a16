package pulse

import (
	"encoding/binary"
	"errors"
	"io"
	"net"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/jfreymuth/pulse/proto"
)

// serve answers each request with the next of the replies. It hangs up in the last, with so many bytes unsent.
func serve(t *testing.T, unsent int, replies ...string) {
	path := filepath.Join(t.TempDir(), "s")
	t.Setenv("PULSE_SERVER", "unix:"+path)
	t.Setenv("PULSE_COOKIE", path+".none")
	listener, err := net.Listen("unix", path)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = listener.Close() })
	go func() {
		client, err := listener.Accept()
		if err != nil {
			return
		}
		defer func() { _ = client.Close() }()
		for i, reply := range replies {
			request, err := readPacket(client)
			if err != nil {
				return
			}
			packet := slices.Concat(request[:headerSize+10], []byte(reply))
			binary.BigEndian.PutUint32(packet, uint32(len(packet)-headerSize))
			binary.BigEndian.PutUint32(packet[headerSize+1:], proto.OpReply)
			if i == len(replies)-1 {
				packet = packet[:len(packet)-unsent]
			}
			_, _ = client.Write(packet)
		}
		if unsent == 0 {
			_, _ = io.Copy(io.Discard, client)
		}
	}()
}

// number is 32, which does for the version, the client's index and a module's.
const number = "L\x00\x00\x00\x20"

func module(name string) string { return number + "t" + name + "\x00N" + number + "PN" }

func listModules(t *testing.T) (list proto.GetModuleInfoListReply, err error) {
	conn, err := Dial(t.Context(), func(any) {})
	if err != nil {
		return nil, err
	}
	defer conn.Close()
	err = conn.Request(&proto.GetModuleInfoList{}, &list)
	return list, err
}

func TestServerThatDiesInMidSentence(t *testing.T) {
	for _, replies := range [][]string{{number}, {number, number, module("a") + module("b")}} {
		serve(t, 3, replies...)
		if _, err := listModules(t); !errors.Is(err, ErrLost) {
			t.Errorf("in reply %d: got %v; want %v", len(replies), err, ErrLost)
		}
	}
}

func TestLongTextDoesNotDerailTheList(t *testing.T) {
	serve(t, 0, number, number, module(strings.Repeat("t", 5000))+module("next"))
	list, err := listModules(t)
	if err != nil || len(list) != 2 || list[1].ModuleName != "next" {
		t.Errorf("got %v, %v; want two entries, the second called next", list, err)
	}
}

func TestServerNotation(t *testing.T) {
	for server, want := range map[string]string{
		"/run/p": "unix /run/p", "{abc}unix:/run/p": "unix /run/p", "localhost": "tcp localhost:4713",
		"tcp:localhost:9": "tcp localhost:9", "tcp6:[::1]": "tcp6 [::1]:4713",
	} {
		network, address := splitServer(server)
		if got := network + " " + address; got != want {
			t.Errorf("%s: got %q; want %q", server, got, want)
		}
	}
}
