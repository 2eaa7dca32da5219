using System.Globalization;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.Sources;

/// <summary>One entry of a source's <c>where</c>: an attribute, and the values of it that are kept.</summary>
internal sealed class Condition(string attribute, YamlValue values)
{
    private readonly string[] _texts = [.. values.OneOrMany().Select(value => value.Text.Trim())];

    public string Attribute => attribute;

    /// <summary>
    /// The conditions that a row or a feature must all meet. They are recorded among the assumptions.
    /// </summary>
    public static Condition[] AllOf(Source source)
    {
        if (source.Settings["where"] is not { } where)
            return [];
        Condition[] all = [.. where.Entries.Select(entry => new Condition(entry.Key, entry.Value))];
        foreach (var condition in all)
            source.Assume("where", condition.ToString());
        return all;
    }

    /// <summary>Text is compared whatever its case, and numbers by their values.</summary>
    /// <param name="text">The attribute as it is written.</param>
    /// <param name="number">Its value, where the file's decimal mark is not a point.</param>
    public bool IsMetBy(string text, double? number = null)
    {
        number ??= NumberIn(text);
        return _texts.Any(wanted =>
            wanted.Equals(text.Trim(), StringComparison.OrdinalIgnoreCase)
            || (number is not null && NumberIn(wanted) == number)
        );
    }

    /// <param name="known">The attributes that the file has.</param>
    public InputException NoSuchAttribute(InputFile file, IEnumerable<string> known) =>
        values.Fault($"{file.Name} has no '{MessageText.Shorten(attribute)}'. Use one of {MessageText.Quoted(known)}.");

    public InputException SeveralAttributes(InputFile file, IEnumerable<string> fitting) =>
        values.Fault($"{MessageText.Quoted(fitting)} of {file.Name} could each be meant. Name one in full.");

    /// <param name="seen">Some of the values that the attribute has in the file.</param>
    public InputException NothingKept(InputFile file, IEnumerable<string> seen) =>
        values.Fault(
            $"it keeps nothing of {file.Name}, where '{MessageText.Shorten(attribute)}' is {MessageText.Quoted(seen)}. "
                + "Use one of those."
        );

    public override string ToString() => $"{attribute} is {string.Join(" or ", _texts)}";

    private static double? NumberIn(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : null;
}
