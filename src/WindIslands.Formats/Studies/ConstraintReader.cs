using WindIslands.Farm.Settings;
using WindIslands.Formats.Schema;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Yaml;
using WindIslands.Search.Constraints;

namespace WindIslands.Formats.Studies;

/// <summary>The study keys of the constraints that have parameters. A single value stands for the first.</summary>
internal static class ConstraintReader
{
    private static IEnumerable<ModelDescriptor<ConstraintFactory>> WithKeys =>
        ConstraintCatalogue.All.Where(constraint => constraint.Parameters.Count > 0);

    public static SchemaKey[] Keys() => [.. WithKeys.Select(KeyOf)];

    /// <returns>Null where the study gives none.</returns>
    public static ModelConfig[]? Read(YamlValue keys, Reading reading)
    {
        List<ModelConfig> given = [];
        foreach (var constraint in WithKeys)
        {
            if (keys[constraint.Name] is not { } settings)
                continue;
            var options = ModelReader.Read(constraint, settings);
            ModelReader.NoteParameters(constraint.Name, constraint.Parameters, options, reading);
            given.Add(options);
        }
        return given.Count == 0 ? null : [.. given];
    }

    private static SchemaKey KeyOf(ModelDescriptor<ConstraintFactory> constraint)
    {
        var parameters = constraint.Parameters;
        var schema = new MapSchema([.. parameters.Select(SchemaKey.Of)])
        {
            Shorthand = [parameters[0].Key],
            AlwaysReplaces = true,
        };
        return new(constraint.Name, constraint.Description, schema);
    }
}
