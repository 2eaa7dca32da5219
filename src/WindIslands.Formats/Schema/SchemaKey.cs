using WindIslands.Farm.Settings;

namespace WindIslands.Formats.Schema;

/// <summary>One key of a map in the study file.</summary>
internal sealed record SchemaKey(string Name, string Description, SchemaNode Value)
{
    public bool IsRequired { get; private init; }

    public static SchemaKey Of(Parameter parameter) =>
        new(parameter.Key, parameter.Description, new ParameterSchema(parameter));

    public static SchemaKey Text(string name, string description) => new(name, description, new TextSchema());

    /// <summary>A choice among words, with no default.</summary>
    public static SchemaKey OneOf(string name, IEnumerable<string> words, string description) =>
        new(name, description, ParameterSchema.OneOf(words));

    public static SchemaKey Number(string name, ValueRange range, string description) =>
        new(name, description, ParameterSchema.Number(range));

    /// <summary>A whole number from one up.</summary>
    public static SchemaKey Count(string name, int most, string description, int? byDefault = null) =>
        Of(Parameter.Whole(name, byDefault, minimum: 1, most, description));

    /// <summary>A list of numbers, such as coordinates.</summary>
    public static SchemaKey Numbers(string name, string description) =>
        new(name, description, new ListSchema(ParameterSchema.Number(ValidRanges.Coordinate)));

    public SchemaKey Required() => this with { IsRequired = true };
}
