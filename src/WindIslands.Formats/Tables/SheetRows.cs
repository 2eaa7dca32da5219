using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using ExcelDataReader;

namespace WindIslands.Formats.Tables;

/// <summary>The rows of one worksheet of an Excel workbook.</summary>
internal sealed partial class SheetRows : RowCursor
{
    private const string FormatName = "an Excel workbook";

    private readonly InputFile _file;
    private readonly IExcelDataReader _reader;

    public SheetRows(InputFile file, string sheet)
    {
        _file = file;
        _reader = Open(file);
        while (_reader.Name != sheet)
        {
            if (!file.Decode(FormatName, _reader.NextResult))
                break;
        }
    }

    public override long Line => _reader.Depth + 1;

    public override int Count => _reader.FieldCount;

    public static bool Recognises(InputFile file) =>
        ZipArchiveFile.Recognises(file) && ZipArchiveFile.NamesEndingIn(file, "xl/workbook.xml").Length > 0;

    public static string[] Sheets(InputFile file) => file.Decode(FormatName, () => SheetNames(file));

    public override bool Read() => _file.Decode(FormatName, _reader.Read);

    public override double? StoredNumber(int column) => column < Count ? _reader.GetValue(column) as double? : null;

    /// <summary>A sign in quotes, or after a backslash, is only text and scales nothing.</summary>
    public override bool ShowsPerCent(int column) =>
        StoredNumber(column) is null
            ? base.ShowsPerCent(column)
            : PerCentFormatPattern().IsMatch(_reader.GetNumberFormatString(column) ?? "");

    public override void Dispose() => _reader.Dispose();

    protected override string Cell(int column) =>
        Convert.ToString(_reader.GetValue(column), CultureInfo.InvariantCulture) ?? "";

    private static string[] SheetNames(InputFile file)
    {
        using var reader = Open(file);
        List<string> names = [reader.Name];
        while (reader.NextResult())
            names.Add(reader.Name);
        return [.. names];
    }

    private static IExcelDataReader Open(InputFile file)
    {
        // The library asks for Windows-1252 even for workbooks that are all UTF-8.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

        // The shared strings are the one part that is held in memory whole, so they are held to a member's limit.
        _ = ZipArchiveFile.Member(file, "xl/sharedStrings.xml");
        return file.Decode(FormatName, () => ExcelReaderFactory.CreateOpenXmlReader(file.Open()));
    }

    [GeneratedRegex("[0#?] ?%")]
    private static partial Regex PerCentFormatPattern();
}
