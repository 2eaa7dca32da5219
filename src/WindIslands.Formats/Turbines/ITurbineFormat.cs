using WindIslands.Formats.Sources;

namespace WindIslands.Formats.Turbines;

/// <summary>A format of turbine files. Each has a line in <see cref="TurbineReader"/>.</summary>
internal interface ITurbineFormat : IFileFormat
{
    /// <summary>What the file gives, with its curves made by <see cref="TurbineCurves"/>.</summary>
    TurbineData Read(Source source, AirDensity air);
}
