package parquet

import (
	"strings"

	pq "github.com/parquet-go/parquet-go"
	"github.com/tidwall/gjson"

	"github.com/ordgrep/ordgrep/internal/table/notice"
)

// countedTimes names the columns that pandas stored as bare counts, since Parquet has no type for a period or a duration.
func countedTimes(file *pq.File) (notices notice.List) {
	described, _ := file.Lookup("pandas")
	for _, column := range gjson.Get(described, "columns").Array() {
		name, kind := column.Get("field_name").String(), column.Get("numpy_type").String()
		if strings.HasPrefix(kind, "period[") {
			notices.Add(notice.CountedPeriods.About(name))
		} else if strings.HasPrefix(kind, "timedelta64[") {
			notices.Add(notice.CountedDurations.About(name))
		}
	}
	return notices
}
