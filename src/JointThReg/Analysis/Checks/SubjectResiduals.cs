using System.Runtime.CompilerServices;
using JointThReg.Data;
using JointThReg.Numerics;

namespace JointThReg.Analysis.Checks;

/// <summary>
/// A subject's residuals with the censored ones drawn, standardised and, under serial correlation, filtered. If the model
/// holds, one marker's are then independent standard normals.
/// </summary>
internal sealed class SubjectResiduals
{
    private readonly int _markers;
    private readonly double[] _values;
    private readonly VisitResiduals _byVisit;
    private readonly InnovationFilter _filter;
    private readonly SeriesCompletion _series;

    public SubjectResiduals(int markers, int mostVisits, SeededRandom random)
    {
        (_markers, _values) = (markers, new double[markers * mostVisits]);
        (_byVisit, _filter) = (new(markers, random), new(markers, mostVisits));
        _series = new(markers, _filter, random);
    }

    /// <returns>Visit by visit, a cell for every marker, with 0 for a missing one. The next call overwrites them.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<double> Draw(JointDraw draw, int subject, Visit[] visits)
    {
        var values = _values.AsSpan(0, visits.Length * _markers);
        values.Clear();
        if (!draw.Population.Shape.IsSerial)
        {
            for (var j = 0; j < visits.Length; j++)
                _byVisit.Draw(draw, subject, visits[j], values.Slice(j * _markers, _markers));
            return values;
        }

        for (var j = 0; j < visits.Length; j++)
        for (var q = 0; q < _markers; q++)
            if (!visits[j].Markers[q].IsMissing)
                values[j * _markers + q] = draw.Residual(subject, q, visits[j]);
        _filter.Prepare(draw.Population, visits);
        _series.Complete(draw, subject, visits, values);
        _filter.Apply(values);
        return values;
    }
}
