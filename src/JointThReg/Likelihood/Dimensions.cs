using JointThReg.Model.Event;
using JointThReg.Model.Parameters;
using JointThReg.Specification;

namespace JointThReg.Likelihood;

/// <summary>The sizes that the gradient's loops run over.</summary>
internal sealed class Dimensions
{
    public Dimensions(ModelShape shape)
    {
        ModelsEvent = shape.ModelsEvent;
        Markers = shape.Markers.Count;
        Pairs = shape.Pairs.Count;
        (Covariates, DesignColumns) = (shape.Subject.KnownColumns.Count, shape.Subject.DesignColumns.Count);
        (Causes, Paces, Sites) = (shape.Causes.Count, shape.PaceCentres.Length, shape.Sites.Count);
        Polynomials = shape.Markers.Select(marker => marker.Degree + 1).DefaultIfEmpty(0).Max();
        Columns =
        [
            .. shape.Markers.Select(
                (marker, q) =>
                    Enumerable
                        .Range(0, marker.Degree + 1)
                        .Concat(
                            shape
                                .MarkerColumns[q]
                                .Select(column => Polynomials + Array.IndexOf(shape.MeanColumns, column))
                        )
                        .ToArray()
            ),
        ];
        VarianceColumns =
        [
            .. shape.VarianceColumns.Select(own =>
                Array.ConvertAll(own, column => Polynomials + Array.IndexOf(shape.MeanColumns, column))
            ),
        ];
        IsSerial = shape.IsSerial;
        ByVisit = IsSerial || VarianceColumns.Any(own => own.Length > 0);
        JointTerms = shape.IsJoint ? shape.Subject.MarkerTerms : 0;
        Fixed = Array.ConvertAll(Columns, own => own.Max() + 1);
        Correlations =
        [
            .. shape.Terms.Where(term => term.Kind == TermKind.Correlation).Select(term => term.Source),
        ];
        List<EventTerm> inStart =
        [
            .. shape.Terms.Where(
                (term, k) =>
                    term.Kind is not (TermKind.Covariate or TermKind.Interaction)
                    && shape.Causes.Any(cause => cause.StartColumns.Contains(k + 1))
            ),
        ];
        StartTerms = inStart.Count;
        Random = [.. shape.Markers.Select(marker => marker.Random)];
        FirstEffect = [.. Random.Select((_, q) => Random.Take(q).Sum())];
        Effects = Random.Sum();
        StartEffects =
        [
            .. inStart
                .Where(term => term.Kind == TermKind.RandomEffect)
                .Select(term => FirstEffect[term.Source] + term.Index),
        ];
        if (shape.Subject.Frailty is not null)
            (FrailtyEffect, StartEffects, Effects) = (Effects, [.. StartEffects, Effects], Effects + 1);
        HiddenColumns =
        [
            .. shape.Causes.Select(cause =>
                (int[])
                    [
                        .. shape.Subject.Frailty is { } frailty ? [frailty.Column] : (int[])[],
                        .. from q in Enumerable.Range(0, Markers)
                        where
                            Random[q] >= (FrailtyEffect is null ? 3 : 2)
                            && shape.HasEveryEffect(q, EventParts.Drift, cause)
                        select shape.Subject.Markers[q].EffectColumns[Random[q] - 1],
                    ]
            ),
        ];
        Basis = Polynomials + shape.MeanColumns.Length;
        SubjectLatents = Markers + Pairs + (HasCauses ? Effects : Math.Min(StartEffects.Length, 1));
    }

    public bool ModelsEvent { get; }

    /// <summary>Q.</summary>
    public int Markers { get; }

    public int Pairs { get; }

    /// <summary>The leading columns of the design row, which enter log y0 and the drift by themselves.</summary>
    public int Covariates { get; }

    /// <summary>Those, and the ones that multiply a marker's term.</summary>
    public int DesignColumns { get; }

    public int Modifiers => DesignColumns - Covariates;

    /// <summary>1 without competing causes.</summary>
    public int Causes { get; }

    public bool HasCauses => Causes > 1;

    /// <summary>Columns of a path of the time-varying covariates.</summary>
    public int Paces { get; }

    public int Sites { get; }

    /// <summary>Whether the chance of being event-free at entry takes a <see cref="Steps.MixedEntryStep"/>.</summary>
    public bool MixesEntry => HasCauses || Modifiers + Paces + Correlations.Length > 0;

    /// <summary>The independent standard normals behind the variabilities, the random effects and the frailty.</summary>
    public int Scores => Markers + Effects;

    /// <summary>The pairs whose cosines are terms of W.</summary>
    public int[] Correlations { get; }

    /// <summary>How many terms log y0 has that are not known.</summary>
    public int StartTerms { get; }

    /// <summary>The random effects that log y0 has, by their places among all of them.</summary>
    public int[] StartEffects { get; }

    /// <summary>The leading columns of the basis that are polynomials in time.</summary>
    public int Polynomials { get; }

    /// <summary>By marker, the column of the basis for each of its betas.</summary>
    public int[][] Columns { get; }

    /// <summary>By marker, the column of the basis for each of its taus.</summary>
    public int[][] VarianceColumns { get; }

    public bool IsSerial { get; }

    /// <summary>Whether a visit's weight depends on the parameters, so that no fixed sums can stand for the visits.</summary>
    public bool ByVisit { get; }

    /// <summary>The variabilities and the markers' random effects, if they all correlate; otherwise 0.</summary>
    public int JointTerms { get; }

    /// <summary>Columns of the basis.</summary>
    public int Basis { get; }

    /// <summary>Random effects of all markers together, and the frailty.</summary>
    public int Effects { get; }

    /// <summary>The frailty's place among them: it is a random effect of which no visit says anything.</summary>
    public int? FrailtyEffect { get; }

    /// <summary>
    /// By cause, the columns of W whose δ shares the event's width with κ, as the visits say little or nothing of them: the frailty's, and that of a
    /// marker's last whitened effect if it is a curvature, or a slope beside a frailty.
    /// </summary>
    public int[][] HiddenColumns { get; }

    /// <summary>How many leading columns of the basis hold all of each marker's own.</summary>
    public int[] Fixed { get; }

    /// <summary>How many leading columns of the basis vary between subjects; at most <see cref="Fixed"/>.</summary>
    public int[] Random { get; }

    /// <summary>Where each marker's random effects start among all of them.</summary>
    public int[] FirstEffect { get; }

    /// <summary>Whether log y0 has a random effect in a model that leaves more of it unknown than the paper's does.</summary>
    public bool IsBeyondThePaper =>
        StartEffects.Length > 0
        && (FrailtyEffect is not null || IsSerial || JointTerms > 0 || Random.Contains(3));

    /// <summary>Sampled for each subject: the log variances, the cosines and, if log y0 has a random effect, one number for it. With
    /// competing causes there is one for each random effect in its place.</summary>
    public int SubjectLatents { get; }
}
