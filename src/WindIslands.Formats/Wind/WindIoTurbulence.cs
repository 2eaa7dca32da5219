using WindIslands.Farm.Wind;
using WindIslands.Formats.WindIo;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.Wind;

/// <summary>A windIO resource's <c>turbulence_intensity</c>.</summary>
internal static class WindIoTurbulence
{
    private const string Speed = "wind_speed";
    private const string Time = "time";

    /// <param name="speeds">In m/s at the hub.</param>
    public static FileTurbulence? OfSeries(IEnumerable<double> speeds, double[] intensities, FaultFactory fault)
    {
        if (intensities.Distinct().ToArray() is [var only])
            return new(TurbulenceCurve.Constant(TurbulenceReader.Checked(only, fault)));
        var bins = new TurbulenceBins();
        foreach (var (speed, intensity) in speeds.Zip(intensities))
            bins.Add(speed, intensity);
        return bins.Read(fault);
    }

    /// <param name="speedFactor">Takes the resource's speeds to m/s at the hub.</param>
    /// <returns>Null where it has none.</returns>
    public static FileTurbulence? Read(YamlValue resource, double speedFactor)
    {
        if (resource["turbulence_intensity"] is not { } written)
            return null;

        var tensor = WindIoFile.Data(written).TensorWithGaps();
        if (tensor.Values.Length == 0)
            return null;
        if (tensor.Values.Distinct().ToArray() is [var only])
            return new(TurbulenceCurve.Constant(TurbulenceReader.Checked(only, written.Fault)));

        var dims = WindIoVariable.DimensionsOf(written) ?? [];
        if (dims.Length != tensor.Rank)
            throw written.Fault(
                "its dims do not name each dimension of its data. Make them agree, or set wind.turbulence."
            );

        var along = Array.FindIndex(dims, name => name is Speed or Time);
        var speeds = along < 0 ? [0] : WindIoFile.Data(resource.Need(Speed)).TensorWithGaps().Values;
        if (along >= 0 && speeds.Length != tensor.Lengths[along])
            throw written.Fault(
                $"its data should have {speeds.Length} values along {dims[along]}. Check its data and dims."
            );

        if (dims is [Speed] && speeds.SequenceEqual(speeds.Distinct().Order()))
        {
            var intensities = Array.ConvertAll(tensor.Values, value => TurbulenceReader.Checked(value, written.Fault));
            return new(new(Array.ConvertAll(speeds, speed => speed * speedFactor), intensities));
        }

        var bins = new TurbulenceBins();
        var stride = along < 0 ? 1 : tensor.Stride(along);
        foreach (var (index, intensity) in tensor.Values.Index())
            bins.Add(speeds[index / stride % speeds.Length] * speedFactor, intensity);
        var others = string.Join(" and ", dims.Where((_, index) => index != along && tensor.Lengths[index] > 1));
        return bins.Read(written.Fault, others == "" ? null : others);
    }
}
