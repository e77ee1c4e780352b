package delimited

import (
	"math"
	"strings"
	"testing"
)

func TestLegacyEncodingsAreRecognised(t *testing.T) {
	for name, headers := range map[string][]string{
		"gbk": {
			"日期,股票代码,名称,收盘价,成交量", "日期,温度", "时间,开盘,最高,最低,收盘", "年份,人口", "date,销量", "时间,电压(V),电流(A)",
			"地区,国内生产总值（亿元）", "日期,AQI,质量等级,PM2.5", "月份,收入,支出", "站点,降水量",
		},
		"shift_jis": {
			"日付,終値,出来高", "年月日,平均気温(℃)", "温度,x", "日時,データ", "日付,始値,高値,安値", "年,人口", "時刻,電圧[V]", "date,売上", "コード,ｺｰﾄﾞ名称,金額",
		},
		"windows-1251": {
			"Дата;Курс", "ДАТА;ЦЕНА", "Дата;Температура воздуха;Давление", "год;объём", "date;Цена, руб.", "Время;Т, °С", "№;Сумма", "Рік;Кількість",
		},
		"windows-1252": {
			"Datum;Stück;Größe", "Date;Température °C", "Año;Población", "Päivä;Lämpö;Määrä", "Data;Preço;Variação;Ações", "t;µm²;±°", "Größe;Maße",
			"Date;Prix (€);“Écart”", "Date;Été;Créée", "År;Blåbær;Øl", "d;l’an – 2", "Día;m³;½", "Ação;x",
		},
		"euc-kr": {"날짜,종가,거래량", "일자,시가,고가,저가,종가"},
		"big5":   {"日期,收盤價,成交量", "年月日,收盤價,成交量,日期"},
		"euc-jp": {"ひづけ,おわりね,できだか,日付の気温"},
	} {
		charset, err := FindEncoding(name)
		if err != nil {
			t.Fatal(err)
		}
		for _, header := range headers {
			data, err := charset.NewEncoder().Bytes([]byte(header + "\n" + strings.Repeat("1,2\n", 3)))
			if err != nil {
				t.Fatal(header, err)
			}
			g, err := Read(t.Context(), data, Options{})
			if err != nil {
				t.Fatal(header, err)
			}
			if got := g.LineAt(0).Text; got != header || !strings.Contains(g.Notices.Words(g.Where)[0], "--encoding") {
				t.Errorf("%s in %s was read as %s: %v", header, name, got, g.Notices)
			}
		}
	}
}

func TestEveryProbeTakesEveryCharacter(t *testing.T) {
	for _, e := range legacyEncodings() {
		for character := 0x8000; character <= 0xffff; character++ {
			lead, trail := byte(character>>8), byte(character)
			e.probe.Reset()
			e.probe.Feed([]byte{lead, trail, lead, trail, ' '})
			if confidence := e.probe.GetConfidence(); math.IsNaN(confidence) {
				t.Fatalf("%s: %x has no confidence", e.name, character)
			}
		}
	}
}
