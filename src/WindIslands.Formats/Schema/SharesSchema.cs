using System.Globalization;
using System.Text.Json.Nodes;
using WindIslands.Farm.Settings;
using WindIslands.Farm.Yields;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.Schema;

/// <summary>Small shares under the user's own names, such as losses. A single one needs no name.</summary>
internal sealed class SharesSchema : MapSchema
{
    private const string None = "none";

    private static readonly ShareSchema Each = new();

    public SharesSchema() => (Shorthand, ShorthandReplaces) = ([NamedShare.Unnamed], true);

    public override SchemaNode this[string name] => Each;

    /// <param name="checkedValue">Null gives none.</param>
    public static NamedShare[] Read(YamlValue? checkedValue) =>
        [.. checkedValue?.Entries.Select(row => new NamedShare(row.Key, ShareSchema.Read(row.Value))) ?? []];

    public override YamlValue Check(YamlValue value)
    {
        value = Expand(value);
        if (value[NamedShare.Unnamed] is { IsScalar: true, Text: None })
            value = value.With(NamedShare.Unnamed, null);
        if (value.Entries.Values.FirstOrDefault(row => row.IsNull) is { } empty)
            throw empty.Fault("it has no figure, as after a decimal comma. Write one such as 0.5%.");
        return base.Check(value);
    }

    public override JsonObject ToJson() =>
        AnyOf(Each.ToJson(), new() { ["type"] = "object", ["additionalProperties"] = Each.ToJson() });
}

/// <summary>A small share, as 3% or 0.03.</summary>
internal sealed class ShareSchema : SchemaNode
{
    /// <summary>A bare number above this may well be a small share in per cent, copied from a table of losses.</summary>
    private const double LargestBare = 0.3;

    private static readonly Parameter Share = Parameter.Real("", byDefault: null, minimum: 0, maximum: 0.9, "") with
    {
        Units = new Dictionary<string, double> { ["%"] = 0.01 },
    };

    private static readonly ParameterSchema InRange = new(Share);

    public static double Read(YamlValue checkedValue) => InRange.Check(checkedValue).Number();

    /// <summary>It keeps its per cent sign, without which a large share would not pass again.</summary>
    public override YamlValue Check(YamlValue value)
    {
        var text = value.Text;
        var isBare = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var bare);
        if (isBare && bare is > LargestBare and <= 1)
        {
            var asRemainder =
                bare > Share.Maximum ? $", or {1 - bare:0.##%} if {text} is what remains" : $" or {bare:0.##%}";
            throw value.Fault($"{text} could be a share or in per cent. Write {text}%{asRemainder}.");
        }
        if (
            double.TryParse(text.TrimEnd('%'), CultureInfo.InvariantCulture, out var perCent)
            && perCent is > 90 and < 100
        )
            throw value.Fault($"{text} looks like what remains. Give the rest: {100 - perCent:0.##}%.");
        InRange.Check(value);
        return value;
    }

    public override JsonObject ToJson() => InRange.ToJson();
}
