package series

import (
	"slices"
	"strconv"
	"strings"
)

// AllNamed returns the series that a name or a number stands for, and whether it is one that several can share, such as a key.
func AllNamed(all []*Series, name string) (found []*Series, isShared bool) {
	isAlias := func(alias string) bool { return strings.EqualFold(alias, name) }
	for _, way := range []struct {
		fits     func(*Series) bool
		isShared bool
	}{
		{func(s *Series) bool { return s.Name == name }, false},
		{func(s *Series) bool { return s.Column.PlainName != "" && strings.EqualFold(s.Column.PlainName, name) }, true},
		{func(s *Series) bool { return slices.Contains(s.Aliases, name) }, true},
		{func(s *Series) bool { return strings.EqualFold(s.Name, name) }, false},
		{func(s *Series) bool { return slices.ContainsFunc(s.Aliases, isAlias) }, true},
		{func(s *Series) bool { return s.Number > 0 && strconv.Itoa(s.Number) == name }, false},
	} {
		for _, s := range all {
			if (way.isShared || found == nil) && way.fits(s) {
				found = append(found, s)
			}
		}
		if found != nil {
			return found, way.isShared
		}
	}
	return nil, false
}

// Named returns the index of the series that a name stands for, as --series takes it: of several, the default one. It is -1 for none.
func Named(all []*Series, name string) int {
	found, _ := AllNamed(all, name)
	if found == nil {
		return -1
	}
	return slices.Index(all, found[Default(found)])
}
