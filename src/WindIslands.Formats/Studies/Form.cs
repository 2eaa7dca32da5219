using System.Text.Json.Nodes;
using WindIslands.Farm.Settings;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.Studies;

/// <summary>What a study key's value may look like. One tree of these both checks a study and gives its JSON Schema.</summary>
internal abstract record Form
{
    /// <summary>The value with its shorthands written out. Throws where it is not allowed.</summary>
    public abstract Node Check(Node value);

    public abstract JsonObject Schema();

    protected static JsonArray Strings(IEnumerable<string> words) => [.. words.Select(word => (JsonNode)word)];

    protected static JsonObject AnyOf(params IEnumerable<JsonObject> choices) =>
        new() { ["anyOf"] = new JsonArray([.. choices]) };
}

internal sealed record Key(string Name, string Description, Form Form, bool IsRequired = false)
{
    public static Key Of(Parameter parameter) => new(parameter.Key, parameter.Description, new ValueForm(parameter));
}

/// <summary>Any single value.</summary>
internal sealed record TextForm : Form
{
    public override Node Check(Node value) =>
        value.IsScalar ? value : throw value.Fault("it should be a single value.");

    public override JsonObject Schema() => new() { ["type"] = Strings(["string", "number"]) };
}

/// <summary>A number in a range, or one of some words.</summary>
internal sealed record ValueForm(Parameter Parameter) : Form
{
    public override Node Check(Node value)
    {
        if (Parameter.Fault(value.Text) is not { } fault)
            return value;
        var remedy = Wording.Nearest(value.Text, Parameter.Words) is { } word
            ? $"Did you mean '{word}'?"
            : "Correct it.";
        throw value.Fault($"{Wording.Short(fault, 200)}. {remedy}");
    }

    public override JsonObject Schema()
    {
        JsonObject schema =
            Parameter.Words.Count > 0
                ? new() { ["enum"] = Strings(Parameter.Words) }
                : new()
                {
                    ["type"] = Parameter.IsInteger ? "integer" : "number",
                    ["minimum"] = Parameter.Minimum,
                    ["maximum"] = Parameter.Maximum,
                };
        if (Parameter.Default is { } byDefault)
            schema["default"] = Parameter.Words.Count > 0 ? byDefault : JsonNode.Parse(byDefault);
        return schema;
    }
}

/// <summary>A list. Where <paramref name="OrOne"/>, one item may stand alone.</summary>
internal sealed record ListForm(Form Item, bool OrOne = false) : Form
{
    public override Node Check(Node value) =>
        OrOne && !value.IsList ? Item.Check(value) : Node.List(value.Place, [.. value.Items.Select(Item.Check)]);

    public override JsonObject Schema()
    {
        var list = new JsonObject { ["type"] = "array", ["items"] = Item.Schema() };
        return OrOne ? AnyOf(Item.Schema(), list) : list;
    }
}

/// <summary>A map whose keys are the user's own.</summary>
internal sealed record NotesForm : Form
{
    public override Node Check(Node value) =>
        value.Entries.Values.FirstOrDefault(note => !note.IsScalar) is { } bad
            ? throw bad.Fault("it should be a line of text.")
            : value;

    public override JsonObject Schema() =>
        new() { ["type"] = "object", ["additionalProperties"] = new TextForm().Schema() };
}

/// <summary>A map of known keys.</summary>
internal record MapForm(params Key[] Keys) : Form
{
    /// <summary>The keys that a single value in place of the map stands for.</summary>
    public string[] Shorthand { get; init; } = [];

    /// <summary>Keys that, when given over a base, replace the base's whole map instead of merging with it.</summary>
    public string[] Replacing { get; init; } = [];

    public bool AlwaysReplaces { get; init; }

    public Form? this[string name] => Keys.FirstOrDefault(key => key.Name == name)?.Form;

    public Node Expand(Node value) =>
        Shorthand.Length > 0 && value.IsScalar
            ? Node.Map(value.Place, [.. Shorthand.Select(key => (key, (Node?)value))])
            : value;

    public override Node Check(Node value)
    {
        var map = Expand(value);
        foreach (var (name, entry) in map.Entries)
        {
            var form = this[name]
                ?? throw new InputException(
                    $"{entry.Place}: there is no key '{Wording.Short(name)}'. {Wording.Suggest(name, [.. Keys.Select(key => key.Name)])}"
                );
            map = map.With(name, entry.IsNull ? null : form.Check(entry));
        }
        foreach (var key in Keys.Where(key => key.IsRequired))
            map.Need(key.Name);
        return map;
    }

    public override JsonObject Schema()
    {
        var properties = new JsonObject();
        foreach (var key in Keys)
        {
            var property = key.Form.Schema();
            property.Insert(0, "description", key.Description);
            properties[key.Name] = property;
        }

        // Nothing is required, since any key may come from a base.
        var map = new JsonObject
        {
            ["type"] = "object",
            ["properties"] = properties,
            ["additionalProperties"] = false,
        };
        return Shorthand is [var first, ..] ? AnyOf(this[first]!.Schema(), map) : map;
    }
}

/// <summary>A map that names a model of a catalogue, whose other keys are that model's parameters.</summary>
internal sealed record ModelForm : MapForm
{
    private readonly Dictionary<string, MapForm> _models;
    private readonly string? _byDefault;

    private ModelForm(Dictionary<string, MapForm> models, string? byDefault)
        : base(Key.Of(Parameter.OneOf("model", [.. models.Keys], "The model.") with { Default = byDefault }))
    {
        (_models, _byDefault) = (models, byDefault);
        (Shorthand, Replacing) = (["model"], ["model"]);
    }

    public static ModelForm Of<T>(Catalogue<T> catalogue, string? byDefault, params Key[] common) =>
        new(
            catalogue.Descriptors.ToDictionary(
                offer => offer.Name,
                offer => new MapForm([
                    Key.Of(Parameter.OneOf("model", [offer.Name], offer.Description) with { Default = null }),
                    .. offer.Parameters.Select(Key.Of),
                    .. common,
                ])
            ),
            byDefault
        );

    /// <summary>The map without the keys that only other models have.</summary>
    public Node Trim(Node map) =>
        map["model"] is { IsScalar: true } name && _models.TryGetValue(name.Text, out var model)
            ? map
                .Entries.Keys.Where(key => model[key] is null && _models.Values.Any(other => other[key] is not null))
                .Aggregate(map, (trimmed, key) => trimmed.With(key, null))
            : map;

    public override Node Check(Node value)
    {
        var map = Expand(value);
        var name = map["model"] ?? (_byDefault is null ? map.Need("model") : Node.Scalar(map.Place, _byDefault));
        return _models[this["model"]!.Check(name).Text].Check(map.With("model", name));
    }

    public override JsonObject Schema() =>
        AnyOf(_models.Values.Select(model => model.Schema()).Prepend(this["model"]!.Schema()));
}
