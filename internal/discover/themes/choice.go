package themes

import (
	"context"
	"slices"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/search"
)

const (
	// mostSearches bounds the searches, for each theme that is wanted. About three are usual.
	mostSearches = 12
	// A candidate worth less than leastWorth is a scrap or an accompaniment. Where even the best is poor,
	// as when the lengths asked for don't suit the piece, those within widestLead of it are listed all the same.
	leastWorth, widestLead = 0, 5
)

// choose lists the best candidates one by one. One is searched for only when it comes to the top, and then goes
// back at the worth that those statements give it, since a search may find in a plain figure more than grew with it.
func (p *piece) choose(ctx context.Context, queue ranking, request Request) ([]Theme, error) {
	if !slices.ContainsFunc(queue, p.isBeyondLuck) {
		return nil, nil
	}
	var themes []Theme
	spent, searches, floor := p.newLedger(), 0, min(leastWorth, queue[0].worth-widestLead)
	for len(queue) > 0 && len(themes) < request.Limit && ctx.Err() == nil {
		c := queue[0]
		queue = queue[1:]
		switch worth := spent.worthOf(c); {
		case worth < floor, c.evidence < leastEvidence, spent.has(c.line, c.stated):
		case worth < c.worth:
			c.worth = worth
			queue = queue.with(c)
		case c.theme != nil:
			spent.add(c.occurrences)
			c.theme.Name = display.Letters(len(themes))
			themes = append(themes, *c.theme)
			request.report(grownAt + (1-grownAt)*float64(len(themes))/float64(request.Limit))
		case searches/mostSearches < request.Limit:
			searches++
			found, err := p.reappraise(ctx, c, request)
			if err != nil {
				return nil, err
			}
			for _, c := range found {
				queue = queue.with(c)
			}
		}
	}
	return themes, ctx.Err()
}

// reappraise judges a candidate by the statements that a search finds. A theme is quoted as it is
// first heard, so if it has an earlier statement with all its notes, that becomes a candidate too.
func (p *piece) reappraise(ctx context.Context, c candidate, request Request) ([]candidate, error) {
	theme, statements, err := p.searchFor(ctx, c.line, request)
	if len(statements) < 2 {
		return nil, err
	}
	found := []candidate{p.appraise(c.line, statements)}
	found[0].theme, found[0].occurrences = theme, statements
	if first := statements[0]; theme.Source > 0 && len(first.line) == len(c.line) && theme.Occurrences[0].Form == search.Original {
		found = append(found, p.appraise(first.line, statements))
	}
	return found, nil
}
