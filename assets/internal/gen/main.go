// Command gen writes the samples that are made rather than typed:
// a MIDI file for each score, and the simulated series.
package main

import (
	"bytes"
	"errors"
	"fmt"
	"log"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"time"
)

func main() {
	if err := generate(); err != nil {
		log.Fatal(err)
	}
}

func generate() error {
	scores, err := filepath.Glob("scores/*.txt")
	if err != nil {
		return err
	}
	for _, path := range scores {
		text, err := os.ReadFile(path)
		if err != nil {
			return err
		}
		file, err := engrave(string(text))
		if err != nil {
			return fmt.Errorf("%s: %w", path, err)
		}
		if err := file.WriteFile("samples/" + strings.TrimSuffix(filepath.Base(path), ".txt") + ".mid"); err != nil {
			return err
		}
	}
	return errors.Join(
		os.WriteFile("samples/simulated.csv", simulate(), 0o644),
		os.WriteFile("samples/heartbeat.csv", simulateHeart(), 0o644),
		os.WriteFile("samples/pump.csv", simulatePump(), 0o644),
	)
}

// simulate takes a random walk in whole cents, so that every platform writes the same file.
func simulate() []byte {
	table := bytes.NewBufferString("# A random walk. These are not real prices.\ndate,simulated price\n")
	random := rand.New(rand.NewPCG(2024, 1))
	cents := 10_000
	for day := range 1000 {
		date := time.Date(2020, time.January, 1+day, 0, 0, 0, 0, time.UTC)
		fmt.Fprintf(table, "%s,%d.%02d\n", date.Format(time.DateOnly), cents/100, cents%100)
		cents += random.IntN(151) - random.IntN(151) + (10_000-cents)/50
	}
	return table.Bytes()
}
