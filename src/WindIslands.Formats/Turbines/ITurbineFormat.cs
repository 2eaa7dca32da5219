using WindIslands.Formats.Sources;

namespace WindIslands.Formats.Turbines;

/// <summary>A format of turbine files. Each has a line in <see cref="TurbineReader"/>.</summary>
internal interface ITurbineFormat : IFileFormat
{
    /// <summary>What the file gives, with its curves made by <see cref="TurbineCurves"/>.</summary>
    /// <param name="air">The site's density if it is known, for a file that has curves for several.</param>
    TurbineData Read(Source source, double? air);
}
