using System.Text.Json;
using WindIslands.Formats.Results.WindIo;

namespace WindIslands.Formats.Results;

/// <summary>Tells a file of a release before 2.0.0 from an edited one, by the file that is written for it today.</summary>
internal static class EarlierForms
{
    private const string Omission = "# Left out, since windIO cannot express it: ";

    /// <summary>Whether the two differ in nothing but what has been added since: columns, properties and depths.</summary>
    public static bool AreAlike(string earlierPath, string path)
    {
        var (earlier, today) = (File.ReadAllText(earlierPath), File.ReadAllText(path));
        return earlier == today
            || Path.GetExtension(path) switch
            {
                ".csv" => HasFirstColumns(earlier.Split('\n'), today.Split('\n')),
                ".geojson" => HasSomeProperties(earlier, today),
                ".yaml" => earlier
                    .Split('\n')
                    .SkipWhile(line => line.StartsWith(Omission, StringComparison.Ordinal))
                    .SequenceEqual(WithoutCommentsAndDepths(today.Split('\n'))),
                _ => false,
            };
    }

    private static bool HasFirstColumns(string[] earlier, string[] today) =>
        earlier.Length == today.Length
        && earlier.Zip(today).All(row => $"{row.Second},".StartsWith($"{row.First},", StringComparison.Ordinal));

    private static bool HasSomeProperties(string earlier, string today)
    {
        try
        {
            return IsPartOf(JsonElement.Parse(earlier), JsonElement.Parse(today));
        }
        catch (JsonException)
        {
            return false;
        }
    }

    private static bool IsPartOf(JsonElement part, JsonElement whole) =>
        (part.ValueKind, whole.ValueKind) switch
        {
            (JsonValueKind.Object, JsonValueKind.Object) => part.EnumerateObject()
                .All(each => whole.TryGetProperty(each.Name, out var other) && IsPartOf(each.Value, other)),
            (JsonValueKind.Array, JsonValueKind.Array) => part.GetArrayLength() == whole.GetArrayLength()
                && part.EnumerateArray().Zip(whole.EnumerateArray(), IsPartOf).All(isPart => isPart),
            _ => JsonElement.DeepEquals(part, whole),
        };

    /// <summary>The depths are the site's last block.</summary>
    private static IEnumerable<string> WithoutCommentsAndDepths(string[] lines)
    {
        var depths = Array.IndexOf(lines, $"  {BathymetryBlock.Key}:");
        string[] kept =
            depths < 0 ? lines : [.. lines[..depths], .. lines[depths..].SkipWhile(line => line.StartsWith(' '))];
        return kept.SkipWhile(line => line.StartsWith('#'));
    }
}
