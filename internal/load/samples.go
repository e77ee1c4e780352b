package load

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ordgrep/ordgrep/assets"
	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/internal/study/synthetic"
)

// SamplePrefix starts the path of a built-in sample or a generated text.
const SamplePrefix = "sample:"

// Samples lists the built-in samples, and then the paper's generated texts.
func Samples() []assets.Sample {
	samples := assets.Samples()
	for _, name := range synthetic.PaperTexts() {
		about := "generated: uniform noise, as in the paper"
		if strings.HasPrefix(name, "period") {
			about = "generated: a wave with noise, as in the paper"
		}
		samples = append(samples, assets.Sample{Name: name, About: about, Start: 10, Length: 8})
	}
	return samples
}

// SampleAt returns the sample that a path names, if any.
func SampleAt(path string) (assets.Sample, bool) {
	for _, sample := range Samples() {
		if path == SamplePrefix+sample.Name {
			return sample, true
		}
	}
	return assets.Sample{}, false
}

func generatedSample(path string) (*series.Series, bool) {
	name, isSample := strings.CutPrefix(path, SamplePrefix)
	if !isSample {
		return nil, false
	}
	values, err := synthetic.Generate(name, synthetic.DefaultSize, synthetic.DefaultSeed)
	return series.New(path, name+" (generated)", values), err == nil
}

func readSample(path string) ([]byte, error) {
	if sample, ok := SampleAt(path); ok {
		return sample.Data()
	}
	var names []string
	for _, sample := range assets.Samples() {
		names = append(names, sample.Name)
	}
	return nil, fmt.Errorf("no such sample: choose from %s, rand-N and period-N", strings.Join(names, ", "))
}

// IsGenerated reports whether a sample is one of the paper's texts.
func IsGenerated(sample assets.Sample) bool {
	return slices.Contains(synthetic.PaperTexts(), sample.Name)
}
