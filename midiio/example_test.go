package midiio_test

import (
	"fmt"
	"log"
	"os"

	"github.com/ordgrep/ordgrep/midiio"
)

func ExampleParse() {
	data, err := os.ReadFile("../assets/samples/invention-1.mid")
	if err != nil {
		log.Fatal(err)
	}
	file, err := midiio.Parse(data)
	if err != nil {
		log.Fatal(err)
	}
	voice := file.Voices[0]
	melody, _ := voice.Lines(midiio.DefaultChordWindow)
	for _, note := range melody[:3] {
		bar, beat := voice.Timeline.Place(note.Start)
		fmt.Println(voice.Name, bar, beat, voice.Timeline.Key(note.Start).Spell(int(note.Pitch)))
	}
	// Output:
	// upper 1 1.25 C4
	// upper 1 1.5 D4
	// upper 1 1.75 E4
}
