// Ico writes a picture as a Windows icon with all the usual sizes: ico PICTURE ICON.
package main

import (
	"bytes"
	"encoding/binary"
	"image"
	"image/png"
	"log"
	"os"

	"deskglyph/imaging"
)

func main() {
	if len(os.Args) != 3 {
		log.Fatal("usage: ico PICTURE ICON")
	}
	if err := convert(os.Args[1], os.Args[2]); err != nil {
		log.Fatal(err)
	}
}

func convert(from, to string) error {
	picture, err := imaging.Load(from, imaging.Options{FirstFrame: true})
	if err != nil {
		return err
	}
	sizes := []int{16, 24, 32, 48, 64, 256}
	const headerLength, entryLength = 6, 16
	directory := []byte{0, 0, 1, 0, byte(len(sizes)), 0}
	var pictures bytes.Buffer
	for _, size := range sizes {
		start := pictures.Len()
		if err := png.Encode(&pictures, imaging.Fit(picture.Frames[0].Image, image.Pt(size, size), imaging.Contain)); err != nil {
			return err
		}
		directory = append(directory, byte(size), byte(size), 0, 0, 1, 0, 32, 0) // a size of 0 means 256
		directory = binary.LittleEndian.AppendUint32(directory, uint32(pictures.Len()-start))
		directory = binary.LittleEndian.AppendUint32(directory, uint32(headerLength+entryLength*len(sizes)+start))
	}
	return os.WriteFile(to, append(directory, pictures.Bytes()...), 0o644)
}
