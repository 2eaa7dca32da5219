using System.Text;
using ExcelDataReader;

namespace WindIslands.Formats.Files;

/// <summary>A text file's lines, whatever ends them.</summary>
internal static class TextLines
{
    /// <summary>More than any search for a header reads.</summary>
    private const int FirstLines = 2 * Limits.TitleRows;

    /// <summary>With no separator and no quotes, the reader of CSV gives each line as one cell.</summary>
    /// <param name="linesSurveyed">How many it reads ahead to tell UTF-8 from Windows-1252; 0 for all.</param>
    public static IEnumerable<string> Of(InputFile file, int linesSurveyed = 0)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        var whole = new ExcelReaderConfiguration
        {
            AutodetectSeparators = ['\uFFFF'],
            QuoteChar = null,
            TrimWhiteSpace = false,
            AnalyzeInitialCsvRows = linesSurveyed,
        };
        using var stream = file.Open();
        using var reader = file.Decode("text", () => ExcelReaderFactory.CreateCsvReader(stream, whole));
        while (reader.Read())
            yield return (reader.FieldCount == 0 ? "" : reader.GetString(0) ?? "").TrimEnd(InputFile.EndMarks);
    }

    /// <summary>A table is opened many times for its first lines, so the rest is surveyed only when it is reached.</summary>
    public static IEnumerable<string> OfTable(InputFile file) =>
        Of(file.WithShortLines(), FirstLines).Take(FirstLines).Concat(Of(file).Skip(FirstLines));

    /// <summary>The lines of a grid of numbers that are not blank, numbered from 1, without the blanks at their ends.</summary>
    public static IEnumerable<(long Number, string Text)> OfGrid(InputFile file)
    {
        using var text = new StreamReader(file.WithShortLines().Open(), bufferSize: InputFile.BufferSize);
        for (long number = 1; text.ReadLine() is { } line; number++)
        {
            if (line.TrimEnd(InputFile.EndMarks).TrimEnd() is { Length: > 0 } filled)
                yield return (number, filled);
        }
    }
}
