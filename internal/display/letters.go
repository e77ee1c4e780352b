package display

// Letters names the items of a list from 0 on, as a spreadsheet does its columns: A to Z, then AA.
func Letters(index int) string {
	const letters = 26
	last := string(rune('A' + index%letters))
	if index < letters {
		return last
	}
	return Letters(index/letters-1) + last
}
