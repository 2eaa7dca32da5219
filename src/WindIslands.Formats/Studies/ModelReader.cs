using WindIslands.Farm.Settings;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.Studies;

/// <summary>Reads the choice of a model or an algorithm, with its parameters.</summary>
internal static class ModelReader
{
    /// <summary>The model with those of its parameters that the study sets.</summary>
    public static ModelConfig Read<T>(ModelDescriptor<T> model, YamlValue? settings) =>
        new(
            model.Name,
            model
                .Parameters.Select(parameter => parameter.Key)
                .Where(key => settings?[key] is not null)
                .ToDictionary(key => key, key => settings![key]!.Text)
        );

    /// <summary>Records each parameter that has a value, given or by default, as an assumption under a key.</summary>
    public static void NoteParameters(string key, IEnumerable<Parameter> parameters, ModelConfig model, Reading reading)
    {
        foreach (var parameter in parameters)
        {
            if (model.Word(parameter) is { } value)
                reading.Assume($"{key}.{parameter.Key}", value);
        }
    }
}
