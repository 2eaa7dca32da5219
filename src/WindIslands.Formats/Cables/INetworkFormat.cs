using WindIslands.Farm.Cables;
using WindIslands.Formats.Sources;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Cables;

/// <summary>A format of cable networks.</summary>
internal interface INetworkFormat : IFileFormat
{
    /// <summary>A network in which every turbine of the farm leads to a substation.</summary>
    CableNetwork Read(Source source, NamedLayout farm, Study study);
}
