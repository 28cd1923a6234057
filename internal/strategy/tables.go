package strategy

// This file takes a series over to lookaround tables, and back.

import (
	"github.com/regex/regex/internal/core/search"
	"github.com/regex/regex/internal/program"
)

// tablesPrice estimates what so many tables cost for the text that the engines see.
func (s *Series) tablesPrice(tables int) int64 {
	if (s.needs|s.program.Flags)&search.LimitsSteps != 0 {
		return priceless // one search would be charged for the waste of all
	}
	const toCompile, forEachInst = 100_000 * nanosecond, 2000 * nanosecond
	forEachByte := dfaStepCost * int64(tables)
	if s.pass.Flags.IsPartial() {
		forEachByte += 32 * threadStepCost // only the slow engines can read them then, and the next window needs new ones
	}
	return toCompile + forEachInst*int64(s.program.First.Size) + forEachByte*int64(len(s.pass.Text))
}

// tabulate fills the tables, and goes on with the copy of the pattern that reads them. That
// has engines and accounts of its own, and starts in the state choosing.
func (s *Series) tabulate() verdict {
	x := &s.pass
	sc, _ := x.prepare()
	tabled := s.program.Tabled(x.width == 2, x.Flags.IsPartial(), sc.goOn)
	if tabled == nil {
		return stopped
	}
	bytes := search.TableBytes(len(tabled.Tables), len(x.Text))
	switch {
	case tabled.Program == nil || bytes > sc.meter.Unreserved():
		return declined
	case !s.driver.affords(s.tablesPrice(len(tabled.Tables))):
		return paused
	}
	x.show()
	sc.subject.Tables = search.NewTables(len(tabled.Tables), len(x.Text))
	for i, table := range tabled.Tables {
		if !table.Fill(&sc.subject, i, &sc.meter) {
			sc.subject.Tables = search.Tables{}
			return stopped
		}
	}
	sc.meter.Reserve(bytes)
	s.notes.tabled.flags, s.notes.tabled.width = x.Flags&tableFlags, x.width
	s.notes.reported += s.driver.price
	s.switchTo(tabled.Program)
	if x.clamp() {
		x.batch.ahead = 0
	}
	return paused
}

// tableFlags are those of a search that its tables depend on.
const tableFlags = search.Edged | search.MoreFollows

// suitsTables reports whether the tables that have been filled serve a search with these flags.
func (s *Series) suitsTables(flags search.Flags) bool {
	t := &s.notes.tabled
	return offer(program.Tables, flags) != 0 && flags&tableFlags == t.flags && s.pass.width <= t.width
}

// dropTables goes back to the pattern itself.
func (s *Series) dropTables() {
	s.scratch.subject.Tables = search.Tables{}
	s.scratch.meter.Reserve(0)
	s.switchTo(s.program)
}

func (s *Series) switchTo(p *program.Program) {
	cost := s.Cost()
	s.commit()
	s.use(p)
	s.notes.first, s.notes.reported = s.pass.First, cost
	s.restart()
}
