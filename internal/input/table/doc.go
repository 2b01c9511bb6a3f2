// Package table makes sense of records from a text file or a sheet. It skips titles, decides what each
// column holds, and picks a layout. What could be read in two ways it refuses, with flags that it has tried.
//
// # Terms
//
//   - A record is a line cut into cells, and a row is a record that is not blank.
//   - The sample is the first rows. Every guess is made from it, but for the last checks of a matrix.
//   - The margin is the empty columns left of the table, and the corner is the first cell of its header.
//   - A mark is a cell such as "-", which says that there is no number.
//   - A profile counts the numbers, texts, marks and empty cells along a row or a column of the sample.
//   - A column's role is what it holds: costs, names, timestamps and so on.
//   - A column's place ("at") is its index in a record. A source.Place ("At") is a position in the file.
//   - A column is in play until it is taken to name the rows, or is left out.
//   - A refusal is an error with remedies: flags with which the table may be read after all.
//
// # Files
//
// Each layout has its files:
//
//	matrix*.go   rows down, columns across, and a number in each cell
//	edges*.go    a row, a column and a number on each line
//	choices*.go  a person on each line, with the options that they rank
//	points.go    the coordinates of a point on each line
//	list.go      a name and a number on each line, such as capacities
//	lines.go     plain text, such as pins and groups
//
// All layouts share the others:
//
//	table.go               Read, which picks the layout
//	record.go, scanner.go  records, rows and the sample
//	titles.go, margin.go   where the table begins
//	heading.go             what the words of a heading say
//	profile.go, ids.go     what the cells of a row or a column look like
//	column*.go             the columns' roles, which of them name the rows, and the flags that pick them
//	cells.go               the number or the name in a cell
//	remedy*.go             refusals, and the trial of their remedies
//	preview.go             what was decided, for showing to the table's owner
package table
