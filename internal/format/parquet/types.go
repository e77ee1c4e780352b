package parquet

import (
	"encoding/binary"
	"math"
	"math/big"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	pq "github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/format"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/table/cell"
	"github.com/ordgrep/ordgrep/internal/table/grid"
	"github.com/ordgrep/ordgrep/internal/table/stats"
)

// A store gathers the values of one column.
type store interface {
	reserve(rows int)
	add(values []pq.Value)
	field() grid.Field
}

func storeFor(t pq.Type, textSize *atomic.Int64) store {
	var logical format.LogicalTypeValue
	if l := t.LogicalType(); l != nil {
		logical = l.Value
	}
	switch l := logical.(type) {
	case *format.DecimalType:
		return &numbers{read: func(v pq.Value) float64 { return decimal(v, int(l.Scale)) }}
	case *format.Float16Type:
		return &numbers{read: half}
	case *format.DateType:
		return &integers{read: pq.Value.Int64, spell: func(days int64) string {
			return time.Unix(days*cell.DayLength,
				0).UTC().Format(time.DateOnly)
		}}
	case *format.TimeType:
		return &integers{read: pq.Value.Int64, spell: func(n int64) string { return timeOf(n, l.Unit).Format("15:04:05.999999999") }}
	case *format.TimestampType:
		return timestamps(pq.Value.Int64, l.Unit, l.IsAdjustedToUTC)
	case *format.IntType:
		if !l.IsSigned && t.Kind() == pq.Int32 {
			return &numbers{read: func(v pq.Value) float64 { return float64(v.Uint32()) }}
		} else if !l.IsSigned {
			return &integers{read: pq.Value.Int64, spell: func(n int64) string { return strconv.FormatUint(uint64(n), 10) },
				number: func(n int64) float64 { return float64(uint64(n)) }}
		}
	}
	switch t.Kind() {
	case pq.Boolean:
		return &integers{read: pq.Value.Int64, spell: func(n int64) string { return strconv.FormatBool(n != 0) }}
	case pq.Int32:
		return &numbers{read: func(v pq.Value) float64 { return float64(v.Int32()) }}
	case pq.Int64: // a float64 can't hold all the digits of a time in nanoseconds
		return &integers{read: pq.Value.Int64, spell: func(n int64) string { return strconv.FormatInt(n, 10) },
			number: func(n int64) float64 { return float64(n) }}
	case pq.Int96:
		return timestamps(julianMicroseconds, format.TimeUnit{Value: &format.MicroSeconds{}}, false)
	case pq.Float:
		return &numbers{read: func(v pq.Value) float64 { return float64(v.Float()) }}
	case pq.Double:
		return &numbers{read: pq.Value.Double}
	}
	return &texts{size: textSize, known: map[string]string{}}
}

type numbers struct {
	read   func(pq.Value) float64
	values []float64
}

func (s *numbers) reserve(rows int) { s.values = make([]float64, 0, rows) }

func (s *numbers) add(values []pq.Value) {
	for _, v := range values {
		value := math.NaN()
		if !v.IsNull() {
			value = s.read(v)
			if math.IsInf(value, 0) {
				value = math.NaN()
			}
		}
		s.values = append(s.values, value)
	}
}

func (s *numbers) field() grid.Field {
	return grid.Field{Numbers: s.values, Text: func(row int) string {
		if math.IsNaN(s.values[row]) {
			return ""
		}
		return display.Number(s.values[row])
	}}
}

type integers struct {
	read   func(pq.Value) int64
	spell  func(int64) string
	number func(int64) float64   // nil if they stand for something else
	time   func(int64) time.Time // nil unless they are timestamps
	values []int64
	isNull []bool
}

func (s *integers) reserve(rows int) {
	s.values, s.isNull = make([]int64, 0, rows), make([]bool, 0, rows)
}

func (s *integers) add(values []pq.Value) {
	for _, v := range values {
		s.isNull = append(s.isNull, v.IsNull())
		if v.IsNull() {
			s.values = append(s.values, 0)
		} else {
			s.values = append(s.values, s.read(v))
		}
	}
}

func (s *integers) field() (f grid.Field) {
	if s.number != nil {
		f.Numbers = make([]float64, len(s.values))
		for row, n := range s.values {
			f.Numbers[row] = s.number(n)
			if s.isNull[row] {
				f.Numbers[row] = math.NaN()
			}
		}
	}
	if s.time != nil {
		f.Time = func(row int) (time.Time, bool) { return s.time(s.values[row]), !s.isNull[row] }
	}
	f.Text = func(row int) string {
		if s.isNull[row] {
			return ""
		}
		return s.spell(s.values[row])
	}
	return f
}

// timestamps are spelled as dates if they are all midnights with no zone, as pandas has no other way to store those.
func timestamps(read func(pq.Value) int64, unit format.TimeUnit, isUTC bool) store {
	s := &integers{read: read, time: func(n int64) time.Time { return timeOf(n, unit) }}
	layout := sync.OnceValue(func() string {
		switch {
		case isUTC:
			return time.RFC3339Nano
		case stats.All(s.values, func(n int64) bool { t := timeOf(n, unit); return t.Unix()%cell.DayLength == 0 && t.Nanosecond() == 0 }):
			return time.DateOnly
		}
		return "2006-01-02 15:04:05.999999999"
	})
	s.spell = func(n int64) string { return timeOf(n, unit).Format(layout()) }
	return s
}

func timeOf(n int64, unit format.TimeUnit) time.Time {
	switch unit.Value.(type) {
	case *format.MilliSeconds:
		return time.UnixMilli(n).UTC()
	case *format.MicroSeconds:
		return time.UnixMicro(n).UTC()
	}
	return time.Unix(0, n).UTC()
}

// julianMicroseconds reads the timestamps of Spark and Hive: the nanoseconds of a day, and then its Julian number.
func julianMicroseconds(v pq.Value) int64 {
	const dayOf1970 = 2440588
	parts := v.Int96()
	return (int64(parts[2])-dayOf1970)*cell.DayLength*1e6 + (int64(parts[1])<<32|int64(parts[0]))/1e3
}

// decimal rounds correctly, so that 10.25 is the number that a CSV file would give.
func decimal(v pq.Value, scale int) float64 {
	const exactUpTo, exactPowers = 1 << 53, 22
	whole := new(big.Int)
	switch v.Kind() {
	case pq.Int32:
		whole.SetInt64(int64(v.Int32()))
	case pq.Int64:
		whole.SetInt64(v.Int64())
	default: // big-endian, in two's complement
		digits := v.ByteArray()
		whole.SetBytes(digits)
		if len(digits) > 0 && digits[0] >= 0x80 {
			whole.Sub(whole, new(big.Int).Lsh(big.NewInt(1), uint(8*len(digits))))
		}
	}
	if n := whole.Int64(); whole.IsInt64() && n > -exactUpTo && n < exactUpTo && scale <= exactPowers || scale < 0 || scale > 400 {
		return float64(n) / math.Pow10(scale)
	}
	value, _ := new(big.Rat).SetFrac(whole, new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(scale)), nil)).Float64()
	return value
}

// half reads a float of 16 bits: a sign, five of exponent and ten of fraction.
func half(v pq.Value) float64 {
	bits := binary.LittleEndian.Uint16(v.ByteArray())
	sign, exponent, fraction := 1-2*float64(bits>>15), int(bits>>10&31), float64(bits&1023)
	switch exponent {
	case 0:
		return sign * math.Ldexp(fraction, -24)
	case 31:
		return math.NaN()
	}
	return sign * math.Ldexp(1024+fraction, exponent-25)
}

type texts struct {
	values []string
	known  map[string]string // so that a key is held once
	size   *atomic.Int64     // of all a file's texts
}

func (s *texts) reserve(rows int) { s.values = make([]string, 0, rows) }

func (s *texts) add(values []pq.Value) {
	const mostKnown = 1 << 16
	for _, v := range values {
		text, isKnown := s.known[string(v.ByteArray())]
		if !isKnown {
			stored := string(v.ByteArray())
			text = strings.TrimSpace(stored)
			if len(s.known) < mostKnown {
				s.known[stored] = text
			}
			s.size.Add(int64(len(stored)))
		}
		s.values = append(s.values, text)
	}
}

func (s *texts) field() grid.Field {
	return grid.Field{Text: func(row int) string { return s.values[row] }}
}
