using System.Globalization;
using System.Text.Json;
using CsvHelper;

namespace WindIslands.Formats.Results;

/// <summary>Reads back a file that the product wrote. Any fault in it becomes an error that names the file.</summary>
internal static class StoredFile
{
    private const string Remedy = "Restore it, or write a run's results again with 'windislands resume'.";

    /// <param name="read">Is given the path.</param>
    public static T Read<T>(string path, Func<string, T> read)
    {
        try
        {
            return read(path);
        }
        catch (FileNotFoundException fault)
        {
            throw new InputException($"{path}: it is missing. {Remedy}", fault);
        }
        catch (Exception fault) when (ShowsDamage(fault))
        {
            throw new InputException($"{path}: it is damaged, or was edited. {Remedy}", fault);
        }
    }

    /// <summary>The rows of a CSV file; none where the folder has no such file.</summary>
    public static T[] ReadRows<T>(string path, Func<IReaderRow, T> readRow) =>
        File.Exists(path) ? Read(path, _ => Rows(path, readRow).ToArray()) : [];

    private static IEnumerable<T> Rows<T>(string path, Func<IReaderRow, T> readRow)
    {
        using var csv = new CsvReader(new StreamReader(path), CultureInfo.InvariantCulture);
        csv.Read();
        csv.ReadHeader();
        while (csv.Read())
            yield return readRow(csv);
    }

    private static bool ShowsDamage(Exception fault) =>
        fault
            is InvalidDataException
                or JsonException
                or CsvHelperException
                or KeyNotFoundException
                or InvalidOperationException
                or FormatException;
}
