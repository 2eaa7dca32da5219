using System.Globalization;
using System.Text.Json.Nodes;
using WindIslands.Farm.Settings;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.Schema;

/// <summary>A number in a range, or one of some words.</summary>
internal sealed class ParameterSchema(Parameter parameter) : SchemaNode
{
    public static ParameterSchema Number(ValueRange range) =>
        new(Parameter.Real(key: "", byDefault: null, range.Minimum, range.Maximum, description: ""));

    public static ParameterSchema OneOf(IEnumerable<string> words, string? byDefault = null) =>
        new(Parameter.OneOf(key: "", [.. words], description: "") with { Default = byDefault });

    /// <summary>Whether a checked value stays as it was written, for a reader that asks whether it had a unit.</summary>
    public bool KeepsUnit { get; init; }

    public override YamlValue Check(YamlValue value)
    {
        var text = parameter.IsFlag ? value.Text.ToLowerInvariant() : parameter.WithoutUnit(value.Text);
        if (parameter.Fault(text) is not { } cause)
            return KeepsUnit || text == value.Text ? value : YamlValue.Scalar(value.Location, text);
        var meant = Suggestions.Nearest(value.Text, parameter.Words);
        var remedy = meant is null ? UnitRemedy(text) ?? "Correct it." : $"Did you mean '{meant}'?";
        throw value.Fault($"{MessageText.Shorten(cause, MessageText.SentenceLength)}. {remedy}");
    }

    public override JsonObject ToJson()
    {
        if (parameter.IsFlag)
            return new() { ["type"] = "boolean", ["default"] = false };

        var isWord = parameter.Words.Count > 0;
        var schema = new JsonObject();
        if (isWord)
        {
            schema["enum"] = Strings(parameter.Words);
        }
        else
        {
            schema["type"] =
                parameter.Units.Count > 0 ? Strings(["number", "string"])
                : parameter.IsInteger ? "integer"
                : "number";
            schema["minimum"] = parameter.Minimum;
            schema["maximum"] = parameter.Maximum;
        }
        if (parameter.Default is { } byDefault)
            schema["default"] = isWord ? byDefault : JsonNode.Parse(byDefault);
        return schema;
    }

    /// <summary>Null unless the value would be allowed with a unit after it, such as a per cent sign.</summary>
    private string? UnitRemedy(string text)
    {
        foreach (var unit in parameter.Units.Keys)
        {
            var (name, written) = unit == "%" ? ("per cent", $"{text}%") : (unit, $"{text} {unit}");
            if (parameter.WithoutUnit(written) is var bare && parameter.Fault(bare) is null)
                return $"If it is in {name}, write {written} or {double.Parse(bare, CultureInfo.InvariantCulture):0.######}.";
        }
        return null;
    }
}
