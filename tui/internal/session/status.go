package session

// A Status is the message that is shown in place of the hints, until the next key.
type Status struct {
	Text      string
	IsProblem bool
}

// Say shows a message.
func (s *Status) Say(text string) { *s = Status{Text: text} }

// Complain shows an error.
func (s *Status) Complain(err error) { *s = Status{err.Error(), true} }
