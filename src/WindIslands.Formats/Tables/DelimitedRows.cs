using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace WindIslands.Formats.Tables;

/// <summary>Rows whose cells are parted by one character and quoted as in RFC 4180.</summary>
internal sealed class DelimitedRows : RowCursor
{
    private readonly InputFile _file;
    private readonly CsvParser _parser;

    public DelimitedRows(InputFile file, string delimiter)
    {
        _file = file;
        _parser = new(
            new JoinedLines(TextLines.OfTable(file).GetEnumerator()),
            new CsvConfiguration(CultureInfo.InvariantCulture)
            {
                Delimiter = delimiter,
                BadDataFound = null,
                TrimOptions = TrimOptions.Trim,
                MaxFieldSize = Limits.LineLength,
                BufferSize = InputFile.BufferSize,
            }
        );
    }

    public override long Line => _parser.RawRow;

    public override int Count => _parser.Count;

    public override bool Read()
    {
        var firstLine = Line + 1;
        try
        {
            if (!_parser.Read())
                return false;
        }
        catch (MaxFieldSizeException)
        {
            throw UnclosedQuote(firstLine);
        }

        // An unclosed quote would swallow the rest of the file without a word.
        if (Line != firstLine && int.IsOddInteger(_parser.RawRecord.AsSpan().Count('"')))
            throw UnclosedQuote(firstLine);
        return true;
    }

    public override void Dispose() => _parser.Dispose();

    protected override string Cell(int column) => _parser[column];

    private InputException UnclosedQuote(long line) =>
        _file.Fault(line, "a quote is opened and never closed. Close or remove it.");

    private sealed class JoinedLines(IEnumerator<string> lines) : TextReader
    {
        private ReadOnlyMemory<char> _rest;

        public override int Read(char[] buffer, int index, int count)
        {
            if (_rest.IsEmpty && lines.MoveNext())
                _rest = (lines.Current + '\n').AsMemory();
            count = Math.Min(count, _rest.Length);
            _rest[..count].CopyTo(buffer.AsMemory(index));
            _rest = _rest[count..];
            return count;
        }

        protected override void Dispose(bool disposing)
        {
            lines.Dispose();
            base.Dispose(disposing);
        }
    }
}
