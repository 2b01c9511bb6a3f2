package xlsx

import (
	"archive/zip"
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"

	"example.com/rematch/internal/input/source"
)

// container is the archive of a workbook.
type container struct {
	file  *source.File
	parts map[string]*zip.File // by partKey
}

// partKey evens out the ways in which writers spell the name of a part.
func partKey(name string) string {
	return strings.TrimPrefix(strings.ToLower(strings.ReplaceAll(name, `\`, "/")), "/")
}

func (c container) has(name string) bool { return c.parts[partKey(name)] != nil }

// part walks the XML of one file of the archive, and holds only the present token.
// Namespaces are ignored, so that strict and transitional workbooks read alike.
type part struct {
	name    string
	decoder *xml.Decoder
	depth   int
}

type element xml.StartElement

// attr returns an attribute, which is empty if it is missing.
func (e element) attr(name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// walk visits the children of a part's root.
func (c container) walk(name string, visit func(*part, element) error) error {
	p := &part{name: name}
	if !c.has(name) {
		return p.damaged(errors.New("it is missing"))
	}
	content, err := c.file.Member(c.parts[partKey(name)])
	if err != nil {
		return p.damaged(err)
	}
	defer content.Close()
	if err := content.Decode(""); err != nil {
		return cmp.Or(c.file.Err(), p.damaged(err))
	}
	p.decoder = xml.NewDecoder(content)
	p.decoder.CharsetReader = declaredEncoding
	err = p.children(func(element) error {
		return p.children(func(e element) error { return visit(p, e) })
	})
	return cmp.Or(c.file.Err(), err)
}

// declaredEncoding leaves UTF-16 alone: a declaration that could be read is already decoded.
func declaredEncoding(name string, text io.Reader) (io.Reader, error) {
	if strings.HasPrefix(strings.ToLower(name), "utf") {
		return text, nil
	}
	encoding, err := source.Encoding(name)
	if err != nil {
		return nil, errors.ErrUnsupported
	}
	return encoding.NewDecoder().Reader(text), nil
}

func (p *part) damaged(cause error) error {
	text := strings.Trim(fmt.Sprintf("%.200q", cause.Error()), `"`) // the cause may cite any bytes
	return fmt.Errorf("the workbook is damaged in its part %s: %s", source.Quote(p.name), text)
}

// next returns a token, or nil after the last.
func (p *part) next() (xml.Token, error) {
	const deepest = 200 // each open element takes memory
	token, err := p.decoder.Token()
	switch token.(type) {
	case xml.StartElement:
		p.depth++
		if p.depth > deepest {
			err = fmt.Errorf("the XML is nested deeper than %d", deepest)
		}
	case xml.EndElement:
		p.depth--
	}
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, p.damaged(err)
	}
	return token, nil
}

// children visits what the present element holds, and skips whatever a visit leaves unread.
func (p *part) children(visit func(element) error) error {
	for depth := p.depth; p.depth >= depth; {
		token, err := p.next()
		if token == nil {
			return err
		}
		if start, ok := token.(xml.StartElement); ok && p.depth == depth+1 {
			if err := visit(element(start)); err != nil {
				return err
			}
		}
	}
	return nil
}

// each visits the children that have this name.
func (p *part) each(name string, visit func(element) error) error {
	return p.children(func(e element) error {
		if e.Name.Local != name {
			return nil
		}
		return visit(e)
	})
}

// appendText consumes the present element.
func (p *part) appendText(text []byte) ([]byte, error) {
	for depth := p.depth; p.depth >= depth; {
		token, err := p.next()
		if token == nil {
			return nil, err
		}
		if data, ok := token.(xml.CharData); ok {
			text = append(text, data...)
		}
	}
	return text, nil
}

// appendRichText joins the runs of a string, without their phonetic guides.
func (p *part) appendRichText(text []byte) ([]byte, error) {
	err := p.children(func(e element) (err error) {
		switch e.Name.Local {
		case "t":
			text, err = p.appendText(text)
		case "r":
			text, err = p.appendRichText(text)
		}
		return err
	})
	return text, err
}
