package hum

import (
	"cmp"
	"math"
	"slices"
)

// This file finds the periods that each frame could have, by YIN (de Cheveigné and Kawahara, 2002): how much the sound
// differs from itself at each lag, against the mean of the shorter lags. A frame is a few hops long, so
// the differences are summed once for each hop and shared.

const (
	analysisRate = 16_000
	hop          = analysisRate / framesPerSecond
	hopsPerFrame = 3

	longestPeriod  = analysisRate / 60    // under a bass's C2
	shortestPeriod = analysisRate / 4_000 // over a whistler's highest
	lags           = longestPeriod + 2

	mostCandidates = 6
	roughestDip    = 0.7 // any shallower is no period
	multipleCost   = 0.2 // on top of a period's roughness, if a shorter one is perfect
)

// A candidate is a pitch that a frame could have.
type candidate struct {
	pitch     float64
	roughness float64 // 0 if the sound repeats exactly, and about 1 for noise
}

// A frame is what is known of a moment by itself.
type frame struct {
	level      float64     // in decibels under full scale
	candidates []candidate // the likeliest first
}

// An analyser cuts sound into frames.
type analyser struct {
	resampler   *resampler
	filter      filter
	pending     []float32
	differences [hopsPerFrame][lags]float32 // of the latest hops
	hops        int
}

// lead is the silence put before the sound, so that a frame is centred on its own time.
const lead = hop*(hopsPerFrame-1) - hop*hopsPerFrame/2 + lags/4

func newAnalyser(rate int) *analyser {
	return &analyser{resampler: newResampler(rate), pending: make([]float32, lead)}
}

// analyse appends the frames that the samples complete.
func (a *analyser) analyse(frames []frame, samples []float32) []frame {
	known := len(a.pending)
	a.pending = a.resampler.convert(a.pending, samples)
	a.filter.apply(a.pending[known:])
	sound := a.pending
	for ; len(sound) >= hop+lags; sound = sound[hop:] {
		frames = append(frames, a.next(sound))
	}
	a.pending = append(a.pending[:0], sound...)
	return frames
}

func (a *analyser) next(sound []float32) frame {
	differences(&a.differences[a.hops%hopsPerFrame], sound)
	a.hops++
	var total [lags]float64
	for _, ofHop := range &a.differences {
		for lag, d := range &ofHop {
			total[lag] += float64(d)
		}
	}
	// Over all lags the difference averages twice the power, whatever the pitch, which a plain sum over so short a time doesn't.
	sum := 0.0
	for _, d := range &total {
		sum += d
	}
	power := sum / (2 * lags * hop * hopsPerFrame)
	return frame{level: max(lowestLevel, 10*math.Log10(power)), candidates: candidates(&total)}
}

// differences sums, over one hop, the squared difference between the sound and itself at each lag.
func differences(out *[lags]float32, sound []float32) {
	here := sound[:hop]
	power := float64(dot(here, here))
	powerThere := power
	for lag := 1; lag < lags; lag++ {
		gone, come := float64(sound[lag-1]), float64(sound[lag+hop-1])
		powerThere += come*come - gone*gone
		out[lag] = float32(max(0, power+powerThere-2*float64(dot(here, sound[lag:]))))
	}
}

func candidates(difference *[lags]float64) []candidate {
	var found []candidate
	sum, smoothest := 0.0, roughestDip
	for lag := 1; lag <= longestPeriod; lag++ {
		sum += difference[lag]
		if lag < shortestPeriod || difference[lag] >= difference[lag-1] || difference[lag] > difference[lag+1] {
			continue
		}
		period, depth := bottom(difference, lag)
		roughness := depth * float64(lag) / sum
		if roughness >= roughestDip {
			continue
		}
		// What repeats after one period repeats after two as well, so a longer one has to do better than the shorter.
		c := candidate{pitchOf(analysisRate / refine(difference, period)), roughness + multipleCost*max(0, 1-smoothest/noPitchCost)}
		found, smoothest = append(found, c), min(smoothest, roughness)
	}
	slices.SortStableFunc(found, func(a, b candidate) int { return cmp.Compare(a.roughness, b.roughness) })
	return slices.Clone(found[:min(len(found), mostCandidates)])
}

// bottom fits a parabola to the dip at a lag.
func bottom(difference *[lags]float64, lag int) (period, depth float64) {
	before, here, after := difference[lag-1], difference[lag], difference[lag+1]
	shift := (before - after) / (2 * (before - 2*here + after))
	return float64(lag) + shift, max(0, here-(before-after)*shift/4)
}

// refine measures a period of few samples over several repeats, as a whistle's would be a good part of a semitone off.
func refine(difference *[lags]float64, period float64) float64 {
	const enoughSamples = 32
	repeats := math.Ceil(enoughSamples / period)
	near := int(math.Round(repeats * period))
	for lag := near - 1; repeats > 1 && lag <= near+1; lag++ {
		if difference[lag] < difference[lag-1] && difference[lag] <= difference[lag+1] {
			several, _ := bottom(difference, lag)
			return several / repeats
		}
	}
	return period
}

func pitchOf(hertz float64) float64 { return 69 + 12*math.Log2(hertz/440) }

// The corners of the filter, in hertz.
const (
	rumbleBelow = 60.0
	softAbove   = 1000.0
)

// A filter takes out rumble, and softens hiss and consonants, which lie above a voice's first harmonics.
type filter struct {
	rumble   [2]float32
	softened float32
}

func (f *filter) apply(sound []float32) {
	rumbleShare := float32(1 - math.Exp(-2*math.Pi*rumbleBelow/analysisRate))
	softShare := float32(1 - math.Exp(-2*math.Pi*softAbove/analysisRate))
	for i, x := range sound {
		for stage := range f.rumble {
			f.rumble[stage] += rumbleShare * (x - f.rumble[stage])
			x -= f.rumble[stage]
		}
		f.softened += softShare * (x - f.softened)
		// In dead silence the filter sinks to denormal numbers, which some processors multiply a hundred times as slowly.
		sound[i] = 0
		if math.Abs(float64(f.softened)) > 1e-10 {
			sound[i] = f.softened
		}
	}
}
