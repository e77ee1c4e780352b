package parquet

import (
	"bytes"
	"math"
	"strings"
	"testing"

	pq "github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/compress"
	"github.com/parquet-go/parquet-go/deprecated"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/table/grid"
	"github.com/ordgrep/ordgrep/internal/table/notice"
)

type row struct {
	At     int64            `parquet:"at,timestamp(millisecond)"`
	Local  int64            `parquet:"local,timestamp(microsecond:local)"`
	Spark  deprecated.Int96 `parquet:"spark"`
	Day    int32            `parquet:"day,date"`
	Price  int64            `parquet:"price,decimal(2:18)"`
	Wide   [16]byte         `parquet:"wide,decimal(1:38)"`
	Load   *float64         `parquet:"load,optional"`
	Count  uint32           `parquet:"count"`
	Nanos  int64            `parquet:"nanos"`
	Key    string           `parquet:"key,dict"`
	List   []int32          `parquet:"list,list"`
	Nested struct {
		V float32 `parquet:"v"`
	} `parquet:"cpu"`
}

func saved(t *testing.T, codec compress.Codec) []byte {
	t.Helper()
	first := row{At: 1710115200250, Local: 86400e6, Spark: deprecated.Int96{5e8, 0, 2440589}, Day: -1, Price: -1010, Wide: [16]byte{15: 25},
		Load: new(0.3), Count: 4e9, Nanos: 1710115200000000001, Key: "a"}
	second := row{Spark: first.Spark, Wide: [16]byte(bytes.Repeat([]byte{0xff}, 16)), Key: "b"}
	first.Nested.V = 2.5
	var out bytes.Buffer
	if err := pq.Write(&out, []row{first, second}, pq.Compression(codec), pq.MaxRowsPerRowGroup(1)); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

func TestTypesInEveryCompression(t *testing.T) {
	const want = "at=2024-03-11T00:00:00.25Z,1970-01-01T00:00:00Z local=1970-01-02,1970-01-01 " +
		"spark=1970-01-02 00:00:00.5,1970-01-02 00:00:00.5 " +
		"day=1969-12-31,1970-01-01 price=-10.1,0 wide=2.5,-0.1 load=0.3, count=4000000000,0 nanos=1710115200000000001,0 key=a,b cpu.v=2.5,0"
	for _, codec := range []compress.Codec{&pq.Uncompressed, &pq.Snappy, &pq.Gzip, &pq.Zstd, &pq.Lz4Raw, &pq.Brotli} {
		data := saved(t, codec)
		r, err := Read(t.Context(), data, 0, func(float64) {})
		if err != nil || !Recognise(data[:10]) {
			t.Fatal(codec, err)
		}
		got := display.Join(r.Fields, func(f grid.Field) string { return f.Name + "=" + f.Text(0) + "," + f.Text(1) })
		if load := r.Fields[6].Numbers; got != want || load[0] != 0.3 || !math.IsNaN(load[1]) || r.Notices.Find(notice.ListsLeftOut) == nil {
			t.Errorf("%v: got %s, %v", codec, got, r.Notices)
		}
	}
}

func TestPandasPeriodsAndDurationsGetANotice(t *testing.T) {
	const described = `{"columns": [{"field_name": "nanos", "numpy_type": "timedelta64[ns]"},
		{"field_name": "count", "numpy_type": "period[M]"}]}`
	var out bytes.Buffer
	if err := pq.Write(&out, []row{{}}, pq.KeyValueMetadata("pandas", described)); err != nil {
		t.Fatal(err)
	}
	r, err := Read(t.Context(), out.Bytes(), 0, func(float64) {})
	if err != nil || r.Notices.Find(notice.CountedPeriods) == nil || r.Notices.Find(notice.CountedDurations) == nil {
		t.Errorf("got %v, %v", r, err)
	}
}

func TestDamage(t *testing.T) {
	data := saved(t, &pq.Snappy)
	if _, err := Read(t.Context(), data[:len(data)/2], 0, func(float64) {}); err == nil || !strings.Contains(err.Error(), "cut short") {
		t.Errorf("half a file gave %v", err)
	}
	clear(data[4:12])
	r, err := Read(t.Context(), data, 0, func(float64) {})
	if err != nil || r.Fields[0].Name != "local" || r.Notices.Find(notice.Undecodable) == nil {
		t.Errorf("a damaged first column gave %v, %v", r, err)
	}
}

func TestHalfFloats(t *testing.T) {
	for bits, want := range map[[2]byte]float64{{0, 0x3c}: 1, {0, 0xc1}: -2.5, {1, 0}: 0x1p-24} {
		if got := half(pq.FixedLenByteArrayValue(bits[:])); got != want {
			t.Errorf("%x: got %v", bits, got)
		}
	}
}
