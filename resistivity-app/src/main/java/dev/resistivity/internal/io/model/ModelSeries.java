package dev.resistivity.internal.io.model;

import dev.resistivity.internal.domain.earth.GriddedModel;
import dev.resistivity.internal.domain.model.Model;
import dev.resistivity.internal.io.model.yaml.Node;

/** Reads one model after another. Each shares the last one's survey, ground and cells where those are unchanged. */
public final class ModelSeries {
    private final LastRead<PlacedSurvey> survey = new LastRead<>(true);
    private final LastRead<GriddedModel> cells = new LastRead<>(true);

    public Model read(Node root) {
        return ModelFiles.styled(root, ModelFiles.unstyled(root, ModelFiles.Overrides.NONE, survey, cells));
    }
}
