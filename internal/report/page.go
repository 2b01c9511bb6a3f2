// Package report writes a result as one HTML page that needs no network and runs no script.
//
// Nothing on a page is told by hue alone: shades differ in lightness, and marks in shape.
package report

import (
	"bufio"
	"embed"
	"encoding/json"
	"html/template"
	"io"

	"example.com/rematch/internal/output"
)

//go:embed templates
var templates embed.FS

// render fills the page's frame with the named template. Names from users' files reach a template as
// plain strings and pass through "text", which shows control characters, before they are escaped.
func render[Page any](w io.Writer, name string, page Page) error {
	t, err := template.New("page.html").Funcs(template.FuncMap{
		"text":   output.Printable,
		"count":  output.Count,
		"exact":  output.Rounded[json.Number],
		"short":  shorten,
		"number": number[float64],
		"shades": func() []shade { return shades[:] },
	}).ParseFS(templates, "templates/page.html", "templates/style.css", "templates/figures.html", "templates/"+name)
	if err != nil {
		return err
	}
	buffered := bufio.NewWriter(w)
	if err := t.Execute(buffered, page); err != nil {
		return err
	}
	return buffered.Flush()
}
