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

    public override YamlValue Check(YamlValue value)
    {
        var text = parameter.IsFlag ? value.Text.ToLowerInvariant() : parameter.WithoutUnit(value.Text);
        if (parameter.Fault(text) is not { } cause)
            return text == value.Text ? value : YamlValue.Scalar(value.Location, text);
        var meant = Suggestions.Nearest(value.Text, parameter.Words);
        var remedy = meant is null ? PerCentRemedy(text) ?? "Correct it." : $"Did you mean '{meant}'?";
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

    /// <summary>Null unless the value is a share that would be allowed with a per cent sign.</summary>
    private string? PerCentRemedy(string text) =>
        parameter.WithoutUnit($"{text}%") is var share && parameter.Fault(share) is null
            ? $"If it is in per cent, write {text}% or {double.Parse(share, CultureInfo.InvariantCulture):0.######}."
            : null;
}
