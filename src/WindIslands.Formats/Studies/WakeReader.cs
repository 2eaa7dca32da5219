using WindIslands.Farm.Settings;
using WindIslands.Farm.Turbines;
using WindIslands.Farm.Wakes.Models;
using WindIslands.Formats.Schema;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.Studies;

/// <summary>The study's <c>wake</c> key.</summary>
internal static class WakeReader
{
    private const string DefaultModel = "jensen";

    public static ModelSchema Schema() => ModelSchema.Of(WakeModels.All, DefaultModel);

    public static ModelConfig Read(YamlValue? settings, TurbineType turbine, Reading reading)
    {
        var name = settings?.Need(ModelSchema.ModelKey).Text ?? DefaultModel;
        var wake = ModelReader.Read(WakeModels.All[name], settings);
        reading.Assume("wake.model", name);

        // k may follow from the roughness, so the model is asked for the one in force.
        var others = WakeModels.All[name].Parameters.Where(parameter => parameter.Key != "k");
        ModelReader.NoteParameters("wake", others, wake, reading);
        try
        {
            reading.Assume("wake.k", $"{WakeModels.Create(wake, turbine).Deficit.Expansion}");
        }
        catch (InputException fault) when (settings is not null)
        {
            throw new InputException($"{settings.Place.WithoutKey()}: {fault.Message}", fault);
        }
        reading.Assume(
            "wake.superposition",
            "root of the sum of squares, on flat terrain without blockage or added turbulence"
        );
        return wake;
    }
}
