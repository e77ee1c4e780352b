package melody

import "math"

// UsualBar is the similarity at which a listener would call two melodies the same.
// It is higher for a short motif, which chance comes near more easily.
func (p *Pattern) UsualBar() float64 {
	return math.Floor(p.similarity(Tuned.Allowed(p.length)))
}

// worst is the cost of a match that has one note and lacks the rest. Its similarity is 0.
func (p *Pattern) worst() float64 { return float64(missingLast) * float64(p.length-1) }

func (p *Pattern) points(c cost) float64 { return 100 * float64(c) / p.worst() }

// similarity rounds down to a tenth, so that only a perfect match has 100.
func (p *Pattern) similarity(c cost) float64 { return max(0, math.Floor(1000-10*p.points(c)+1e-9)/10) }

// limit is the most that a match may cost, to have a similarity.
func (p *Pattern) limit(similarity float64) cost {
	if similarity <= 0 {
		return unlimited
	}
	return cost((100-math.Ceil(similarity*10-1e-9)/10)*p.worst()/100 + 1e-9)
}
