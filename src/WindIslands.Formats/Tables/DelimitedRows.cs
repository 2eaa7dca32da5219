using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace WindIslands.Formats.Tables;

/// <summary>Rows whose cells are parted by one character and quoted as in RFC 4180.</summary>
internal sealed class DelimitedRows : Rows
{
    private readonly InputFile _file;
    private readonly CsvParser _parser;

    public DelimitedRows(InputFile file, string delimiter)
    {
        _file = file;
        _parser = new(
            new BoundedLines(file),
            new CsvConfiguration(CultureInfo.InvariantCulture)
            {
                Delimiter = delimiter,
                BadDataFound = null,
                TrimOptions = TrimOptions.Trim,
                MaxFieldSize = Limits.LineLength,
                BufferSize = 1 << 16,
            }
        );
    }

    public override long Line => _parser.RawRow;

    public override int Count => _parser.Count;

    public override bool Read()
    {
        var start = Line + 1;
        try
        {
            // An unclosed quote would swallow the rest of the file without a word.
            if (!_parser.Read())
                return false;
            if (Line == start || _parser.RawRecord.AsSpan().Count('"') % 2 == 0)
                return true;
        }
        catch (MaxFieldSizeException) { }
        throw _file.Fault(start, "a quote is opened and never closed. Close or remove it.");
    }

    public override void Dispose() => _parser.Dispose();

    protected override string Cell(int column) => _parser[column];
}
