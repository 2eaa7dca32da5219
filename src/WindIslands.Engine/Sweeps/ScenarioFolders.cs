using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;

namespace WindIslands.Engine.Sweeps;

/// <summary>
/// Names scenarios' folders after their values, as in <c>turbines-20_scale-0.9</c>. A scenario so keeps its folder when
/// a sweep is resumed with more values.
/// </summary>
internal static partial class ScenarioFolders
{
    private const int LongestName = 120;

    /// <summary>File systems allow 255 bytes, and a letter of another script takes up to three.</summary>
    private const int LongestNameBeyondAscii = 80;
    private const int HashDigits = 8;

    /// <summary>
    /// A name that is too long, or alike for two scenarios on some file system, ends in a hash. So does any for values
    /// beyond ASCII, since file systems differ in which of their letters they tell apart.
    /// </summary>
    public static string[] NamesOf(IReadOnlyList<KeyValuePair<string, string>[]> scenarios)
    {
        string[] names = [.. scenarios.Select(Readable)];
        var counts = names
            .CountBy(name => name, StringComparer.OrdinalIgnoreCase)
            .ToDictionary(StringComparer.OrdinalIgnoreCase);
        return [.. names.Zip(scenarios, Unique)];

        string Unique(string name, KeyValuePair<string, string>[] settings)
        {
            var isAscii = Ascii.IsValid(string.Concat(settings));
            var longest = isAscii ? LongestName : LongestNameBeyondAscii;
            return isAscii && name.Length <= longest && counts[name] == 1
                ? name
                : $"{name[..Math.Min(name.Length, longest)]}-{Hash(settings)}";
        }
    }

    private static string Readable(KeyValuePair<string, string>[] settings) =>
        string.Join('_', settings.Select(setting => $"{Plain(setting.Key)}-{Plain(setting.Value)}"));

    private static string Plain(string text) => Awkward().Replace(text, " ").Trim().Replace(' ', '-').TrimEnd('.');

    private static string Hash(KeyValuePair<string, string>[] settings)
    {
        var hash = SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\n', settings)));
        return Convert.ToHexStringLower(hash)[..HashDigits];
    }

    [GeneratedRegex(@"[^\p{L}\p{M}\p{Nd}._-]+")]
    private static partial Regex Awkward();
}
