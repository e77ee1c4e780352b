package dialog

import (
	"cmp"
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"

	tea "charm.land/bubbletea/v2"

	"github.com/ordgrep/ordgrep/internal/load"
	"github.com/ordgrep/ordgrep/internal/motif/recording"
	"github.com/ordgrep/ordgrep/tui/internal/canvas"
	"github.com/ordgrep/ordgrep/tui/internal/job"
	"github.com/ordgrep/ordgrep/tui/internal/keys"
	"github.com/ordgrep/ordgrep/tui/internal/widget"
)

const separator = string(filepath.Separator)

type itemKind int

const (
	wholeFolder itemKind = iota
	subfolder
	knownFile
	sample
	otherFile
)

type item struct {
	kind        itemKind
	name, about string
}

// A filePicker's field is a path: its folder is listed, and its last part filters the list.
type filePicker struct {
	offer
	field  *widget.Field
	list   widget.List
	lister *job.Slot
	open   func(path string)

	folder     string // as typed
	all, shown []item
	problem    error
}

// An offer is what a picker is for.
type offer struct {
	title, about string
	isKnown      func(name string) bool
	isOneFile    bool // and so neither a whole folder nor a sample
}

// RecordingPicker asks for a file of singing, and gives the reason if there is one.
func RecordingPicker(lister *job.Slot, reason error, open func(path string)) Dialog {
	asked := offer{title: "Open a recording", isKnown: recording.HasKnownExtension, isOneFile: true}
	if reason != nil {
		asked.about = reason.Error() + ". Record the tune on a phone or in another program, and open that file."
	}
	p := &filePicker{offer: asked, field: widget.NewField("", "type a name or a path"), lister: lister, open: open}
	p.enter("")
	return p
}

// FilePicker offers the working directory and the samples. It lists folders in the slot.
func FilePicker(lister *job.Slot, open func(path string)) Dialog {
	asked := offer{title: "Open", isKnown: load.HasKnownExtension}
	p := &filePicker{offer: asked, field: widget.NewField("", "type a name or a path, or sample:"), lister: lister, open: open}
	p.enter("")
	return p
}

func expandHome(path string) string { return expandHomeWith(path, os.IsPathSeparator) }

// expandHomeWith takes the system's separators, of which Windows has two.
func expandHomeWith(path string, isSeparator func(byte) bool) string {
	if home, err := os.UserHomeDir(); err == nil && len(path) > 1 && path[0] == '~' && isSeparator(path[1]) {
		return home + path[1:]
	}
	return path
}

func (p *filePicker) enter(folder string) {
	p.folder, p.all, p.problem = folder, nil, nil
	p.filter()
	p.lister.Start(func(context.Context, func(job.Update)) job.Update {
		items, err := p.listFolder(folder)
		return func() {
			p.all, p.problem = items, err
			p.filter()
		}
	})
}

func (o offer) listFolder(folder string) ([]item, error) {
	path := cmp.Or(expandHome(folder), ".")
	entries, err := os.ReadDir(path)
	if err != nil {
		return nil, err
	}
	items := []item{{wholeFolder, ".", "open all of this folder"}, {subfolder, ".." + separator, ""}}
	if o.isOneFile {
		items = items[1:]
	}
	for _, entry := range entries {
		isFolder := entry.IsDir()
		if entry.Type()&os.ModeSymlink != 0 {
			info, err := os.Stat(filepath.Join(path, entry.Name()))
			isFolder = err == nil && info.IsDir()
		}
		switch {
		case isFolder:
			items = append(items, item{kind: subfolder, name: entry.Name() + separator})
		case o.isKnown(entry.Name()):
			items = append(items, item{kind: knownFile, name: entry.Name()})
		default:
			items = append(items, item{kind: otherFile, name: entry.Name()})
		}
	}
	if folder == "" && !o.isOneFile {
		for _, s := range load.Samples() {
			items = append(items, item{sample, load.SamplePrefix + s.Name, s.About})
		}
	}
	slices.SortStableFunc(items, func(a, b item) int { return cmp.Compare(a.kind, b.kind) })
	return items, nil
}

// filter shows hidden files, and those of unknown kinds, only to someone who types for them.
func (p *filePicker) filter() {
	_, typed := filepath.Split(p.field.Text())
	p.shown, p.list.Index = nil, 0
	for _, it := range p.all {
		isHidden := it.kind == otherFile || it.name[0] == '.' && it.kind != wholeFolder && it.name != ".."+separator
		if isHidden && typed == "" || !fits(folded(it.name), folded(typed)) {
			continue
		}
		if strings.TrimSuffix(it.name, separator) == typed {
			p.list.Index = len(p.shown)
		}
		p.shown = append(p.shown, it)
	}
	p.list.SetCount(len(p.shown))
}

func (p *filePicker) retype(text string) {
	p.field.Set(text)
	p.followField()
}

func (p *filePicker) followField() {
	if folder, _ := filepath.Split(p.field.Text()); folder != p.folder {
		p.enter(folder)
	} else {
		p.filter()
	}
}

func (p *filePicker) Update(msg tea.Msg) bool {
	moved := p.list.Update(msg, false)
	accepted := widget.Pressed(msg, keys.Accept) || moved && isClick(msg)
	switch {
	case accepted && len(p.shown) == 0 && p.field.Text() != "":
		return p.finish(p.field.Text())
	case (accepted || widget.Pressed(msg, keys.Complete)) && len(p.shown) > 0:
		switch it := p.shown[p.list.Index]; {
		case it.kind == subfolder:
			p.retype(strings.TrimPrefix(strings.TrimSuffix(filepath.Clean(p.folder+it.name), separator)+separator, "."+separator))
		case it.kind == wholeFolder:
			return accepted && p.finish(filepath.Clean(p.folder))
		case accepted:
			return p.finish(p.folder + it.name)
		default:
			p.retype(p.folder + it.name)
		}
	case !moved && p.field.Edit(msg):
		p.followField()
	}
	return false
}

func (p *filePicker) finish(path string) bool {
	path = filepath.Clean(expandHome(path + separator))
	if path == load.StdinPath {
		path = "." + separator + path
	}
	p.open(path)
	return true
}

func (p *filePicker) Hints() []keys.Hint {
	return []keys.Hint{keys.For("move", keys.ListUp, keys.ListDown), keys.For("open", keys.Accept), keys.For("complete", keys.Complete)}
}

func (p *filePicker) Draw(screen canvas.Canvas) {
	c := frame(screen, 76, 26, p.title, "")
	if p.about != "" {
		c = c.Paragraph(canvas.Plain, p.about).Below(1)
	}
	drawPrompt(c, p.field)
	if p.problem != nil {
		c.Below(1).Paragraph(canvas.Problem, p.problem.Error())
	}
	p.list.Draw(c.Below(1), func(row canvas.Canvas, i int, isChosen bool) {
		it, style := p.shown[i], widget.Emphasis(isChosen)
		if !isChosen && it.kind == subfolder {
			style = canvas.Match
		}
		row.Text(max(22, row.Text(0, 0, style, it.name)+1), 0, canvas.Muted, it.about)
	})
}
