package report

import (
	"bytes"
	"encoding/base64"
	"fmt"
	"html/template"
	"image"
	"image/png"
	"math"
	"strings"
)

const (
	pictureWidth = 1000 // in the drawing's own units
	mostBlocks   = 125  // along either side
	mostDots     = 10_000
)

// position is a row and a column.
type position struct{ row, col int }

// picture is a heat map of any size: an image with a pixel for each block of the matrix, under dots.
type picture struct {
	Width, Height        int
	Image                template.URL
	Scale                scale
	BlockRows, BlockCols int // the most that a block covers
	Dots                 string
	DotSize              float64
	DotStride            int // every so many dots, one is drawn

	FirstRow, LastRow, FirstCol, LastCol string
}

// Core returns the size of a dot without its rim.
func (p *picture) Core() float64 { return p.DotSize * 0.65 }

// Averaged reports whether a block covers more than one cell.
func (p *picture) Averaged() bool { return p.BlockRows*p.BlockCols > 1 }

// blocks averages a matrix over rectangles, in memory that does not grow with the matrix.
type blocks struct {
	rows, cols   []string
	down, across int
	means        []float64
	counts       []int
}

func newBlocks(rows, cols []string) *blocks {
	b := &blocks{rows: rows, cols: cols, down: min(len(rows), mostBlocks), across: min(len(cols), mostBlocks)}
	b.means, b.counts = make([]float64, b.down*b.across), make([]int, b.down*b.across)
	return b
}

func (b *blocks) add(i, j int, value float64) {
	k := i*b.down/len(b.rows)*b.across + j*b.across/len(b.cols)
	b.counts[k]++
	b.means[k] += (value - b.means[k]) / float64(b.counts[k]) // a sum could overflow
}

func (b *blocks) draw(dots []position) (*picture, error) {
	rows, cols := len(b.rows), len(b.cols)
	p := &picture{
		Width: pictureWidth, Height: min(max(pictureWidth*rows/cols, pictureWidth/4), pictureWidth),
		BlockRows: ceilDiv(rows, b.down), BlockCols: ceilDiv(cols, b.across),
		FirstRow: b.rows[0], LastRow: b.rows[rows-1], FirstCol: b.cols[0], LastCol: b.cols[cols-1],
	}
	var values []float64
	for k, mean := range b.means {
		if b.counts[k] > 0 {
			values = append(values, mean)
		}
	}
	p.Scale = newScale(values)
	p.placeDots(dots, float64(p.Height)/float64(rows), float64(p.Width)/float64(cols))

	var file bytes.Buffer
	if err := png.Encode(&file, b.image(p.Scale)); err != nil {
		return nil, err
	}
	p.Image = template.URL("data:image/png;base64," + base64.StdEncoding.EncodeToString(file.Bytes()))
	return p, nil
}

// image is see-through where pairs are forbidden, so that the hatching behind it shows.
func (b *blocks) image(s scale) image.Image {
	const leastOpacity = 150 // a block with one allowed pair still shows its shade
	img := image.NewNRGBA(image.Rect(0, 0, b.across, b.down))
	for k, count := range b.counts {
		if count == 0 {
			continue
		}
		y, x := k/b.across, k%b.across
		fill := shades[s.shadeOf(b.means[k])].fill
		size := blockLength(y, b.down, len(b.rows)) * blockLength(x, b.across, len(b.cols))
		fill.A = uint8(leastOpacity + (math.MaxUint8-leastOpacity)*count/size)
		img.SetNRGBA(x, y, fill)
	}
	return img
}

func (p *picture) placeDots(dots []position, cellHeight, cellWidth float64) {
	p.DotStride = max(ceilDiv(len(dots), mostDots), 1)
	// A dot fits its cell if that leaves it visible. Many dots shrink, so as not to hide the shades.
	visible := min(16, 0.4*math.Sqrt(float64(p.Width*p.Height)/float64(len(dots)/p.DotStride+1)))
	p.DotSize = math.Ceil(max(visible, min(0.8*cellHeight, 0.8*cellWidth, 40)))
	var path strings.Builder
	for k := 0; k < len(dots); k += p.DotStride {
		fmt.Fprintf(&path, "M%.1f %.1fh0", (float64(dots[k].col)+0.5)*cellWidth, (float64(dots[k].row)+0.5)*cellHeight)
	}
	p.Dots = path.String()
}

// blockLength returns how many of n indexes fall in block k of count.
func blockLength(k, count, n int) int { return ceilDiv((k+1)*n, count) - ceilDiv(k*n, count) }

func ceilDiv(a, b int) int { return (a + b - 1) / b }
