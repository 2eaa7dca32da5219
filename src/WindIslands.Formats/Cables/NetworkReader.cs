using WindIslands.Farm.Cables;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Yaml;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Cables;

/// <summary>Resolves the study's <c>cables.network</c>. Whether it keeps the rules for cables is not asked here.</summary>
internal static class NetworkReader
{
    private static readonly FormatRegistry<INetworkFormat> Formats = new(
        new WindIoNetwork(),
        new TabularNetwork() // Last, since it takes any text.
    );

    /// <param name="study">Its layout has the built turbines already.</param>
    /// <param name="settings">The key's value, if any.</param>
    public static Study AddTo(Study study, YamlValue? settings, Reading reading)
    {
        if (settings is null)
            return study;
        if (study.Part<CableRules>() is null)
            throw settings.Fault(
                "the study has no cable types and no substations. Give the study file, with its key cables."
            );
        if (study.Layout is not { } farm)
            throw settings.Fault(
                "a network belongs to a layout, and the study has none. Add layout, or remove this key."
            );

        var source = Source.Of(CableKeys.NetworkKey, settings, reading);
        return study with { Layout = farm with { Network = Formats.Choose(source).Read(source, farm, study) } };
    }
}

/// <summary>A format of cable networks.</summary>
internal interface INetworkFormat : IFileFormat
{
    /// <summary>A network in which every turbine of the farm leads to a substation.</summary>
    CableNetwork Read(Source source, NamedLayout farm, Study study);
}
