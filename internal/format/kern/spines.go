package kern

import (
	"slices"
	"strings"

	"github.com/ordgrep/ordgrep/internal/format/notation"
)

// A spine is an open column.
type spine struct {
	part *part   // nil unless it holds **kern
	end  float64 // of its last note or rest
	// Its place among the spines that its part is split into, counted from each side.
	fromLeft, fromRight uint8

	isOssia bool // it holds another reading of what a spine beside it has
}

// hasPathSigns reports whether a row changes the spines.
func hasPathSigns(tokens []string) bool {
	return slices.ContainsFunc(tokens, func(t string) bool {
		return t == "*^" || t == "*v" || t == "*x" || t == "*+" || strings.HasPrefix(t, "**")
	})
}

func (r *reader) readInterpretations() error {
	for i, token := range r.tokens {
		s := &r.spines[i]
		switch token = strings.TrimSpace(token); {
		case token == kernHeading:
			s.part, s.end = &part{}, r.now
			r.parts = append(r.parts, s.part)
		case strings.HasPrefix(token, "**"):
			s.part = nil
		case strings.HasPrefix(token, "*S/") || token == "*S-" || token == "*Xstrophe":
			s.isOssia = r.isSecondReading(i)
		case len(token) > 2 && s.part != nil:
			r.readTandem(s.part, token)
		}
		r.tokens[i] = token
	}
	if hasPathSigns(r.tokens) || slices.ContainsFunc(r.tokens, func(t string) bool { return t == "*-" || strings.HasPrefix(t, "*S") }) {
		r.followPaths()
	}
	switch {
	case len(r.spines) > maxSpines:
		return errTooManySpines
	case len(r.parts) > notation.MaxParts:
		return notation.ErrTooManyParts
	case r.voices > notation.MaxFileVoices:
		return notation.ErrTooManyVoices
	case len(r.spines) == 0:
		r.endPiece()
	}
	return nil
}

// isSecondReading reports whether a token such as "*S/ossia" starts a reading that stands beside the main one.
// That is "*S/sic", or else the first of its part that is no ossia.
func (r *reader) isSecondReading(i int) bool {
	const main, ossia = "*S/sic", "*S/ossia"
	own := r.tokens[i]
	if own == main || own == "*S/fin" || !strings.HasPrefix(own, "*S/") {
		return false
	}
	for j, other := range r.tokens {
		isRival := j != i && r.spines[j].part == r.spines[i].part
		if isRival && (own == ossia || other == main || j < i && other != own && other != ossia && strings.HasPrefix(other, "*S/")) {
			return true
		}
	}
	return false
}

func (r *reader) followPaths() {
	next, exchanged := make([]spine, 0, len(r.spines)+1), -1
	for i, s := range r.spines {
		switch token := r.tokens[i]; {
		case token == "*-":
		case token == "*^":
			next = append(next, s, s)
		case token == "*+":
			next = append(next, s, spine{})
		case token == "*v" && i > 0 && r.tokens[i-1] == "*v":
			joined := &next[len(next)-1]
			joined.end, joined.isOssia = max(joined.end, s.end), joined.isOssia && s.isOssia
		case token == "*x" && exchanged >= 0:
			next = append(next, next[exchanged])
			next[exchanged], exchanged = s, -1
		case token == "*x":
			next, exchanged = append(next, s), len(next)
		default:
			next = append(next, s)
		}
	}
	r.spines = next
	for _, p := range r.parts {
		p.spines = 0
	}
	for i, s := range next {
		if s.part != nil && !s.isOssia {
			next[i].fromLeft = min(s.part.spines, notation.MaxVoices-1)
			s.part.spines = next[i].fromLeft + 1
		}
	}
	for i, s := range next {
		if s.part != nil && !s.isOssia {
			next[i].fromRight = s.part.spines - 1 - s.fromLeft
		}
	}
}
