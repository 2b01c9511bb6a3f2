package xlsx

import (
	"archive/zip"
	"cmp"
	"errors"
	"fmt"
	"net/url"
	"path"
	"strings"

	"example.com/rematch/internal/input/source"
)

// workbook is what the sheets of a file share.
type workbook struct {
	container
	tabs       []tab
	texts      [][]byte // the shared strings
	dateStyles []bool
	from1904   bool
	// uncalculated says that the writer left the formulas to whoever opens the file.
	uncalculated bool
}

// tab is a sheet that has not been read.
type tab struct {
	name, part string
	hidden     bool
}

func openWorkbook(file *source.File, archive *zip.Reader) (*workbook, error) {
	const weight = 4 // cells take several times the memory of their XML
	if err := file.Limits.CheckArchive(archive.File, weight); err != nil {
		return nil, fmt.Errorf("counted %d times, as that of a workbook is, %w", weight, err)
	}
	b := &workbook{container: container{file, map[string]*zip.File{}}}
	for _, member := range archive.File {
		b.parts[partKey(member.Name)] = member
	}
	top, err := b.linksOf("")
	if err != nil {
		return nil, err
	}
	main := cmp.Or(top.byType["officeDocument"], "xl/workbook.xml")
	if !b.has(main) || path.Ext(main) == ".bin" {
		return nil, errNotWorkbook
	}
	links, err := b.linksOf(main)
	if err != nil {
		return nil, err
	}
	if err := b.readContents(main, links); err != nil {
		return nil, err
	}
	if styles := cmp.Or(links.byType["styles"], "xl/styles.xml"); b.has(styles) {
		err = b.readStyles(styles)
	}
	if texts := cmp.Or(links.byType["sharedStrings"], "xl/sharedStrings.xml"); err == nil && b.has(texts) {
		err = b.readTexts(texts)
	}
	return b, err
}

var errNotWorkbook = errors.New("this zip archive is not an xlsx workbook; save an ods, xlsb or Numbers file as xlsx, and unpack a zip file first")

// links are the parts that one part refers to.
type links struct{ byID, byType map[string]string }

func (c container) linksOf(from string) (links, error) {
	folder, base := path.Split(from)
	found, list := links{map[string]string{}, map[string]string{}}, folder+"_rels/"+base+".rels"
	if !c.has(list) {
		return found, nil
	}
	return found, c.walk(list, func(_ *part, e element) error {
		target := strings.ReplaceAll(e.attr("Target"), `\`, "/")
		if !path.IsAbs(target) {
			target = path.Join(folder, target)
		}
		if plain, err := url.PathUnescape(target); err == nil && !c.has(target) {
			target = plain
		}
		found.byID[e.attr("Id")] = target
		found.byType[path.Base(e.attr("Type"))] = target
		return nil
	})
}

func (b *workbook) readContents(name string, links links) error {
	err := b.walk(name, func(p *part, e element) error {
		switch e.Name.Local {
		case "workbookPr":
			b.from1904 = isTrue(e.attr("date1904"))
		case "calcPr":
			b.uncalculated = isTrue(e.attr("fullCalcOnLoad")) || e.attr("calcMode") == "manual" && isFalse(e.attr("calcOnSave"))
		case "sheets":
			return p.each("sheet", func(e element) error {
				hidden := cmp.Or(e.attr("state"), "visible") != "visible"
				b.tabs = append(b.tabs, tab{string(cleanText([]byte(e.attr("name")))), links.byID[e.attr("id")], hidden})
				return nil
			})
		}
		return nil
	})
	if err == nil && len(b.tabs) == 0 {
		return errNotWorkbook
	}
	return err
}

func (b *workbook) readTexts(name string) error {
	return b.walk(name, func(p *part, e element) error {
		if e.Name.Local != "si" {
			return nil
		}
		text, err := p.appendRichText(nil)
		b.texts = append(b.texts, cleanText(text))
		return cmp.Or(err, checkSpan(len(b.texts), b.file.Limits))
	})
}

func isTrue(text string) bool  { return text == "1" || strings.EqualFold(text, "true") }
func isFalse(text string) bool { return text == "0" || strings.EqualFold(text, "false") }
