using WindIslands.Farm.Settings;
using WindIslands.Farm.Sites;
using WindIslands.Farm.Turbines;
using WindIslands.Farm.Wakes;
using WindIslands.Farm.Wakes.Models;
using WindIslands.Farm.Wakes.Superpositions;
using WindIslands.Formats.Schema;
using WindIslands.Formats.Sites;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Turbines;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.Studies;

internal static class WakeReader
{
    private const string DefaultModel = "jensen";

    public static ModelSchema Schema() => ModelSchema.Of(WakeModels.All, DefaultModel, sharesParameters: false);

    public static ModelConfig Read(
        YamlValue study,
        Setting? setting,
        bool isTurbulenceKnown,
        StudyTypes types,
        Reading reading
    )
    {
        var settings = study["wake"];
        var name = settings?.Need(ModelSchema.ModelKey).Text ?? Choose(study, setting, isTurbulenceKnown, reading);
        var wake = WakeModels.Suited(ModelReader.Read(WakeModels.All[name], settings), setting);
        reading.Assume("wake.model", name);

        // k may follow from the roughness and each hub's height, so the models are asked for those in force.
        var others = WakeModels.All[name].Parameters.Where(parameter => parameter.Key != "k");
        ModelReader.NoteParameters("wake", others, wake, reading);
        var models = Array.ConvertAll(types.Types, type => Create(wake, type, settings));
        foreach (var k in models.Select(model => model.Deficit.Expansion).OfType<double>())
            reading.Assume("wake.k", $"{k}");

        var sum = models[0].Superposition is LinearSum ? "linear" : "root of the sum of squares";
        var lacking = models[0].AddsTurbulence ? "blockage" : "blockage or added turbulence";
        reading.Assume("wake.superposition", $"{sum}, along the ground, without {lacking}");
        return wake;
    }

    /// <summary>At sea, wakes carry for tens of kilometres, which only TurbOPark was made for.</summary>
    private static string Choose(YamlValue study, Setting? setting, bool isTurbulenceKnown, Reading reading)
    {
        if (setting == Setting.Sea && isTurbulenceKnown)
        {
            reading.Assume(
                "wake",
                $"{TurbOPark.Descriptor.Name}, since the site is at sea and its turbulence is known"
            );
            return TurbOPark.Descriptor.Name;
        }
        if (setting != Setting.Land && reading.Has("wind") && study.At(TurbineLayers.NeighboursKey) is { } neighbours)
        {
            var fault = neighbours.Fault(
                "what they take from the farm depends greatly on the wake model, and the study names none. "
                    + $"Set wake; or {SettingReader.Key} to land or sea, and at sea wind.turbulence."
            );
            fault = setting is null ? fault.SettledBy(SettingReader.Key, "sea") : fault;
            reading.Refuse(isTurbulenceKnown ? fault : fault.SettledBy("wind.turbulence", "0.07"));
        }
        return DefaultModel;
    }

    private static WakeModel Create(ModelConfig wake, TurbineType type, YamlValue? settings)
    {
        try
        {
            return WakeModels.Create(wake, type);
        }
        catch (InputException fault) when (settings is not null)
        {
            throw new InputException($"{settings.Location.WithoutKey()}: {fault.Message}", fault);
        }
    }
}
