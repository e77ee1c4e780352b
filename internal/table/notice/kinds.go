package notice

// What a format had to decide.
var (
	Encoding         = &Kind{"--encoding", "the text is not UTF-8, so it is read as {1}; {flag} names another"}
	CommasDivide     = &Kind{"--delimiter", "commas are read as separating columns; if they are part of the numbers, pass {flag} none"}
	LineIsNumber     = &Kind{"--delimiter", "each line is read as one number; if the file has several columns, pass {flag} '{1}'"}
	Unsolved         = &Kind{"", "{1} saved without a result, and so read as missing: open the workbook in a spreadsheet program and save it"}
	Durations        = &Kind{"", "durations are read in seconds"}
	ListsLeftOut     = &Kind{"", "left out, being lists within a row: {1}"}
	CountedPeriods   = &Kind{"", "{column} has pandas' periods, which are read as their counts from 1970; to_timestamp() makes them dates"}
	CountedDurations = &Kind{"", "{column} has pandas' durations, which are read as counts of a fraction of a second"}
	Undecodable      = &Kind{"", "{column} is left out, as it can't be decoded: {1}"}
	LastRecordCut    = &Kind{"", "the last record breaks off, and is left out"}
)

// Where the rows are.
var (
	SideBySide     = &Kind{"--by", "read as {1} tables side by side; {flag} none keeps them together"}
	Stacked        = &Kind{"--header", "read as {1} tables, one below the other; the series of the later ones are named by their headings"}
	TableLeftOut   = &Kind{"", "the table at {line} is left out: {1}"}
	SkippedAbove   = &Kind{"--header", "skipped above the data: {where}"}
	SkippedBelow   = &Kind{"", "skipped below the table: {where}"}
	SkippedBlanks  = &Kind{"", "skipped {1}, the first at {line}"}
	SkippedWithin  = &Kind{"", "skipped, being no row of data: {where}"}
	SkippedSummary = &Kind{"--time", "skipped, being the average of a year: {where}"}
	NumberInHeader = &Kind{"--header", "taken as the header, though it holds a number: {where}; {flag} 0 reads it as data"}
	ShortHeader    = &Kind{"--header", "the header names {1}, but the rows have {2}"}
	Misfits        = &Kind{"--delimiter", "read as gaps, as the cells don't fit the table's {1}: {where}"}
)

// What the cells hold.
var (
	MostlyWords  = &Kind{"--missing", "{column} is left out, as it holds mostly words or mixed units"}
	AllMissing   = &Kind{"", "left out, as all values are missing: {1}"}
	Strays       = &Kind{"--missing", "not a number, so read as a gap: {where}"}
	Converted    = &Kind{"", "converted to {1}: {where}"}
	Scaled       = &Kind{"", "converted to plain numbers: those that end in {1}"}
	DecimalGuess = &Kind{"--decimal", "{1} is read as {2}; {flag} {3} reads it the other way"}
	Rounded      = &Kind{"", "whole numbers of over 15 digits are rounded, so some that differ count as equal: {1} and {where}"}
	QualityCodes = &Kind{"--decimal",
		"cells such as {1} are read as a value and a quality code, which is dropped; {flag} comma reads them as one number"}
)

// What tells the time, and how it runs.
var (
	NotTheTime      = &Kind{"--time", "{column} is not taken for the time, as {1}, so the rows stay as they are; {flag} {column} takes it"}
	DatesUnread     = &Kind{"", "dates such as {1} are not understood, so the rows are taken to run oldest first"}
	ImpossibleDates = &Kind{"--date-order", "some dates are impossible with {flag} {1}"}
	Reversed        = &Kind{"--keep-order", "the dates run newest first, so the order is reversed; {flag} leaves it"}
	NotReversed     = &Kind{"--time", "{column} falls, but may not be the time, so the rows stay as they are; {flag} {column} reverses them"}
	Sorted          = &Kind{"--keep-order", "the dates are not in order, so the rows are sorted by them; {flag} leaves them"}
	NotSorted       = &Kind{"--time", "the time steps backward at {where}, so the rows are not in order; {flag} {1} sorts them"}
	Backward        = &Kind{"", "the time steps backward at {where}, so the rows are not in order"}
	Timeless        = &Kind{"", "kept as data, though it has no time: {where}"}
	Repeats         = &Kind{"", "the time repeats at {where}"}
	RepeatsByKey    = &Kind{"--by",
		"the time repeats at {where}; if the rows are of several series, {flag} names the column that tells them apart"}
	Holes   = &Kind{"--max-step", "the times have {1}, {2}; {flag} {3} puts a gap there"}
	NoSteps = &Kind{"--max-step", "{flag} has no effect, as the times of the rows are not known"}
)

// What the series are.
var (
	Split        = &Kind{"--by", "split by {1} into {2}, each with its own series; {flag} none keeps the table whole"}
	KeySpelling  = &Kind{"", "taken for another spelling of an earlier key: {where}"}
	Across       = &Kind{"--by", "the times run across the top, so each row is a series; {flag} none reads the columns instead"}
	EmptyRows    = &Kind{"", "left out, having no values: {where}"}
	LooksByRows  = &Kind{"--rows", "each row looks like a series; {flag} reads them so"}
	ClassLabels  = &Kind{"", "the first number of each row is taken for its class, and is no value"}
	UsedAsLabels = &Kind{"--series", "not listed, as they tell the time or count the rows: {1}; {flag} reads one"}
	UsedAsKeys   = &Kind{"--series", "not listed, as they tell the keys apart: {1}; {flag} reads one"}
	NotAcross    = &Kind{"--by", "not listed, as they are not among the times across the top: {1}; {flag} none reads them"}
	Clocks       = &Kind{"--series", "not listed, as they look like times of day: {1}; {flag} reads one, in seconds"}
)

// What is missing.
var (
	Missing      = &Kind{"--gaps", "{1} of {2} missing"}
	Sentinels    = &Kind{"--keep-sentinels", "read as missing, being far outside the other values: {1}; {flag} keeps it"}
	MayMeanNone  = &Kind{"--missing", "{1} is kept as a value, though it may mean none; {flag}={1} reads it as a gap"}
	OnlyNines    = &Kind{"--keep-sentinels", `it holds only the nines that mean "missing" in this table`}
	NinesLeftOut = &Kind{"--keep-sentinels", `left out, holding only the nines that mean "missing" in this table: {1}; {flag} keeps them`}
	GapsClosed   = &Kind{"--gaps", "the gaps are closed"}
	GapsOpened   = &Kind{"--max-step", "{1} put in, at steps longer than {2}"}
)
