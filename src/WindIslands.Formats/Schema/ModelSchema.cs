using System.Text.Json.Nodes;
using WindIslands.Farm.Settings;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.Schema;

/// <summary>A map that names a model of a catalogue, and whose other keys are that model's parameters.</summary>
internal sealed class ModelSchema : MapSchema
{
    public const string ModelKey = "model";

    private readonly Dictionary<string, MapSchema> _models;

    private ModelSchema(Dictionary<string, MapSchema> models, string? byDefault)
        : base(new SchemaKey(ModelKey, "The model.", ParameterSchema.OneOf(models.Keys, byDefault)))
    {
        _models = models;
        ByDefault = byDefault;
        Shorthand = [ModelKey];
        ReplacingKeys = [ModelKey];
    }

    public string? ByDefault { get; }

    /// <summary>Whether a key means the same to every model that has it, as a price does and a wake's k does not.</summary>
    public bool SharesParameters { get; private init; }

    private SchemaNode ModelName => this[ModelKey]!;

    /// <param name="catalogue">The models.</param>
    /// <param name="byDefault">The model where none is named, or null if one must be.</param>
    /// <param name="more">The keys that a model has beside its parameters, by its name.</param>
    public static ModelSchema Of<T>(
        Catalogue<T> catalogue,
        string? byDefault,
        Func<string, SchemaKey[]>? more = null,
        bool sharesParameters = true
    )
    {
        Dictionary<string, MapSchema> models = [];
        foreach (var model in catalogue.Descriptors)
        {
            var name = SchemaKey.OneOf(ModelKey, [model.Name], model.Description);
            models[model.Name] = new([
                name,
                .. model.Parameters.Select(SchemaKey.Of),
                .. more?.Invoke(model.Name) ?? [],
            ]);
        }
        return new(models, byDefault) { SharesParameters = sharesParameters };
    }

    /// <summary>Those keys of the map that its own model lacks and another has.</summary>
    public string[] KeysOfOtherModels(YamlValue map)
    {
        if (map[ModelKey] is not { IsScalar: true } name || !_models.TryGetValue(name.Text, out var model))
            return [];
        return [.. map.Entries.Keys.Where(key => model[key] is null && AnyModelHas(key))];
    }

    public override YamlValue Check(YamlValue value)
    {
        var map = Expand(value);
        if (map[ModelKey] is null && ByDefault is not null)
            map = map.With(ModelKey, YamlValue.Scalar(map.Location, ByDefault));
        var name = ModelName.Check(map.Need(ModelKey)).Text;
        return _models[name].Check(map);
    }

    public override JsonObject ToJson() =>
        AnyOf([ModelName.ToJson(), .. _models.Values.Select(model => model.ToJson())]);

    private bool AnyModelHas(string key) => _models.Values.Any(model => model[key] is not null);
}
