package kern

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/ordgrep/ordgrep/internal/format/notation"
	"github.com/ordgrep/ordgrep/internal/machine/lazy"
	"github.com/ordgrep/ordgrep/music"
)

// readTandem reads an interpretation that says something of a spine. Most are for typesetters.
func (r *reader) readTandem(p *part, token string) {
	switch {
	case strings.HasPrefix(token, "*MM"):
		if rate := notation.Decimal(token); rate > 0 || strings.Contains(token, "0") { // else it is a word
			r.readTempo(token, rate)
		}
	case token[1] == '>':
		r.form.readSection(token[2:], notation.Tick(r.now))
	case token[1] == 'M':
		r.readMetre(token)
	case strings.HasPrefix(token, "*k["):
		sharps := strings.Count(token, "#") - strings.Count(token, "-")
		p.keys = append(p.keys, music.KeyChange{At: notation.Tick(r.now), Key: music.Key{Sharps: sharps}})
	case strings.HasPrefix(token, "*Trd"):
		// The notes have been moved from their sounding pitch. *ITr only says how to print them.
		var letters, semitones int8
		if _, err := fmt.Sscanf(token, "*Trd%dc%d", &letters, &semitones); err != nil {
			r.notices.Add(r.lines.Number, "%.30q is not an interval, so it is skipped", token)
			return
		}
		p.transposed = notation.Interval(int(letters), int(semitones))
	case strings.HasPrefix(token, `*I"`):
		p.name = cmp.Or(p.name, plain(token[3:]))
	case token[1] == 'I' && token[2] >= 'a' && token[2] <= 'z':
		p.instrument = cmp.Or(p.instrument, instruments[token[2:]], token[2:])
	case strings.HasPrefix(token, "*staff") && p.staff == 0:
		p.staff, _ = notation.Digits(token[len("*staff"):])
	case strings.HasPrefix(token, "*part"):
		p.player = token
	case token == "*clefX":
		p.isDrums = true
	}
}

func (r *reader) readTempo(mark string, quartersAMinute float64) {
	tempo, ok := notation.Tempo(r.now, quartersAMinute)
	switch {
	case !ok:
		r.notices.Add(r.lines.Number, "%.30q is not a tempo, so it is skipped", mark)
	case mark[0] == '!':
		r.printedTempi = append(r.printedTempi, tempo)
	default:
		r.tempi = append(r.tempi, tempo)
	}
}

func (r *reader) readMetre(token string) {
	above, below, _ := strings.Cut(token[2:], "/")
	metre, ok := notation.ReadMetre(above, below)
	if _, wholes, isLong := strings.Cut(below, "%"); isLong || below == "0" { // a beat longer than a whole note
		length, _ := readLength(below)
		beats, _ := notation.Digits(above)
		metre = notation.Metre{Beats: int(float64(beats) * length / 4), Unit: 1}
		ok = metre.IsValid() && wholes != "0"
	}
	switch {
	case ok:
		r.metre = metre
	case token == "*MX" || token == "*M?":
		r.metre = notation.Metre{}
	case notation.IsDigit(token[2]):
		r.notices.Add(r.lines.Number, "%.30q is not a time signature, so it is skipped", token)
	}
}

var (
	metronomeMark = lazy.Regexp(`\[(whole|half|quarter|eighth|sixteenth|16th)(-dot)?\]\s*=\s*([\d.]+)`)
	beatLengths   = map[string]float64{"whole": 4, "half": 2, "quarter": 1, "eighth": 0.5, "sixteenth": 0.25, "16th": 0.25}
)

// readComment looks for a title and a composer, and for a metronome mark in a heading or in text that is printed.
func (r *reader) readComment(line string) {
	key, value, _ := strings.Cut(line, ":")
	switch {
	case strings.HasPrefix(key, "!!!OTL") && r.heading.Title == "":
		r.heading.Title = plain(value)
	case strings.HasPrefix(key, "!!!OTL"): // in another language
		r.heading.OtherTitles = append(r.heading.OtherTitles, plain(value))
	case strings.HasPrefix(key, "!!!COM") && r.heading.Composer == "":
		r.heading.Composer = plain(value)
	case strings.HasPrefix(key, "!!!OPR") && r.heading.Work == "":
		r.heading.Work = plain(value)
	case key == "!!!!SEGMENT":
		r.creditLastPiece()
		r.heading, r.segment = notation.Heading{}, plain(value)
	case strings.HasPrefix(key, "!!!OMD") || strings.Contains(line, "LO:TX"):
		if !strings.Contains(value, "]") {
			return
		}
		if mark := metronomeMark().FindStringSubmatch(value); mark != nil {
			r.readTempo(line, beatLengths[mark[1]]*notation.Dotted(min(1, len(mark[2])))*notation.Decimal(mark[3]))
		}
	}
}

// creditLastPiece gives it the records that follow its music.
func (r *reader) creditLastPiece() {
	if len(r.pieces) > 0 {
		last := &r.pieces[len(r.pieces)-1]
		last.Heading = last.Or(r.heading)
	}
}

// instruments has those of Humdrum's codes that are not the word itself.
var instruments = map[string]string{
	"soprn": "Soprano", "mezzo": "Mezzo-soprano", "calto": "Contralto", "alto": "Alto", "tenor": "Tenor",
	"barit": "Baritone", "bass": "Bass",
	"vox": "Voice", "violn": "Violin", "viola": "Viola", "cello": "Cello", "cbass": "Double bass",
	"piano": "Piano", "cemba": "Harpsichord", "clavi": "Clavichord", "organ": "Organ", "guitr": "Guitar", "arpa": "Harp",
	"flt": "Flute", "picco": "Piccolo", "oboe": "Oboe", "cangl": "Cor anglais", "clars": "Clarinet", "clar": "Clarinet", "fagot": "Bassoon",
	"cor": "Horn", "tromp": "Trumpet", "tromt": "Trombone", "tuba": "Tuba", "timpa": "Timpani",
}
