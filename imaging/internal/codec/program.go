package codec

import (
	"bytes"
	"debug/pe"
	"encoding/binary"
	"errors"
	"slices"
)

// The types of resource that make up an icon.
const (
	iconResource      = 3
	iconGroupResource = 14
)

const errNoIcon = Refusal("this program has no icon in it")

// IsProgram reports whether a file begins as a Windows program or library does. Only its icon is read, so it may be of any size.
func IsProgram(head []byte) bool {
	return bytes.HasPrefix(head, []byte("MZ")) && bytes.IndexByte(head, 0) >= 0
}

// openProgram opens the largest picture of a program's first icon, which is the one that Explorer shows.
func openProgram(f File) (*Source, error) {
	r, err := resourcesOf(f)
	if err != nil {
		return nil, err
	}
	const header, entrySize = 6, 14
	group := r.find(iconGroupResource, anyID)
	if len(group) < header+entrySize {
		return nil, errNoIcon
	}
	entries := slices.Collect(slices.Chunk(group[header:len(group)-(len(group)-header)%entrySize], entrySize))
	rank := func(entry []byte) int { return int(entry[0]-1)<<8 | int(entry[6]) } // A side of 0 means 256.
	best := slices.MaxFunc(entries, func(a, b []byte) int { return rank(a) - rank(b) })
	picture := r.find(iconResource, int64(binary.LittleEndian.Uint16(best[12:])))
	if picture == nil {
		return nil, errors.New("its icon is missing")
	}
	icon := append([]byte{0, 0, 1, 0, 1, 0}, best[:8]...)
	icon = binary.LittleEndian.AppendUint32(icon, uint32(len(picture)))
	icon = binary.LittleEndian.AppendUint32(icon, uint32(len(icon)+4))
	return openICO(append(icon, picture...))
}

// resources is a program's tree of resources, by type, ID and language.
type resources struct {
	file     File
	sections []*pe.Section
	root     int64
}

const anyID = -1

func resourcesOf(f File) (resources, error) {
	program, err := pe.NewFile(f.Reader())
	if err != nil {
		return resources{}, err
	}
	var table pe.DataDirectory
	switch header := program.OptionalHeader.(type) {
	case *pe.OptionalHeader32:
		table = header.DataDirectory[pe.IMAGE_DIRECTORY_ENTRY_RESOURCE]
	case *pe.OptionalHeader64:
		table = header.DataDirectory[pe.IMAGE_DIRECTORY_ENTRY_RESOURCE]
	}
	if table.VirtualAddress == 0 {
		return resources{}, errNoIcon
	}
	return resources{f, program.Sections, int64(table.VirtualAddress)}, nil
}

// find returns a resource in its first language, or nil.
func (r resources) find(kind, id int64) []byte {
	const largest = 16 << 20
	at := r.root
	for _, wanted := range []int64{kind, id, anyID} {
		var found bool
		at, found = r.child(at, wanted)
		if !found {
			return nil
		}
	}
	leaf := r.read(at, 8)
	if leaf == nil {
		return nil
	}
	return r.read(int64(binary.LittleEndian.Uint32(leaf)), min(int64(binary.LittleEndian.Uint32(leaf[4:])), largest))
}

func (r resources) child(folder, id int64) (address int64, found bool) {
	const headerSize, entrySize, isFolder = 16, 8, 1 << 31
	header := r.read(folder, headerSize)
	if header == nil {
		return 0, false
	}
	count := int64(binary.LittleEndian.Uint16(header[12:])) + int64(binary.LittleEndian.Uint16(header[14:]))
	for entry := range slices.Chunk(r.read(folder+headerSize, count*entrySize), entrySize) {
		if id == anyID || id == int64(binary.LittleEndian.Uint32(entry)) {
			return r.root + int64(binary.LittleEndian.Uint32(entry[4:])&^isFolder), true
		}
	}
	return 0, false
}

// read returns bytes by the address that they have in the running program, or nil.
func (r resources) read(address, size int64) []byte {
	for _, section := range r.sections {
		if within := address - int64(section.VirtualAddress); within >= 0 && within+size <= int64(section.Size) {
			data, _ := r.file.read(span{int64(section.Offset) + within, size})
			return data
		}
	}
	return nil
}
