// Package sway asks Sway questions on its socket, and reads its events.
package sway

import (
	"context"
	"encoding/binary"
	"encoding/json"
	"errors"
	"io"
	"net"
)

// Request is the number of a question.
type Request uint32

// The questions that are in use.
const (
	RunCommand Request = 0
	Subscribe  Request = 2
	GetTree    Request = 4
	GetInputs  Request = 100
)

const magic = "i3-ipc"

type header struct {
	Magic   [len(magic)]byte
	Size    uint32
	Request Request
}

// Dial opens a connection, which closes when ctx ends.
func Dial(ctx context.Context, socket string) (net.Conn, error) {
	conn, err := new(net.Dialer).DialContext(ctx, "unix", socket)
	if err == nil {
		context.AfterFunc(ctx, func() { _ = conn.Close() })
	}
	return conn, err
}

// Ask sends a question and reads its answer.
func Ask[T any](conn net.Conn, request Request, text string) (answer T, err error) {
	message, _ := binary.Append(nil, binary.NativeEndian, header{[len(magic)]byte([]byte(magic)), uint32(len(text)), request})
	if _, err := conn.Write(append(message, text...)); err != nil {
		return answer, err
	}
	return Read[T](conn)
}

// Read waits for the next answer or event.
func Read[T any](conn net.Conn) (message T, err error) {
	var head header
	if err := binary.Read(conn, binary.NativeEndian, &head); err != nil {
		return message, err
	}
	if string(head.Magic[:]) != magic {
		return message, errors.New("the answer is not in Sway's protocol")
	}
	body, err := io.ReadAll(io.LimitReader(conn, int64(head.Size)))
	if err == nil {
		err = json.Unmarshal(body, &message)
	}
	return message, err
}
