/* The attributes that the named checks read. */
#ifndef MC_CHECKS_FIELDS_H
#define MC_CHECKS_FIELDS_H

/* Those from NOMINAL_VALUE to NUMBER hold the values of properties and quantities. */
#define MC_FIELDS(FIELD)                                                                           \
    FIELD(NAME, IfcRoot, Name)                                                                     \
    FIELD(OBJECT_TYPE, IfcObject, ObjectType)                                                      \
    FIELD(PROJECT, IfcProject, Name)                                                               \
    FIELD(BUILDING_COMPOSITION, IfcBuilding, CompositionType)                                      \
    FIELD(WHOLE, IfcRelAggregates, RelatingObject)                                                 \
    FIELD(PARTS, IfcRelAggregates, RelatedObjects)                                                 \
    FIELD(TYPED, IfcRelDefinesByType, RelatedObjects)                                              \
    FIELD(TYPE, IfcRelDefinesByType, RelatingType)                                                 \
    FIELD(TYPE_SETS, IfcTypeObject, HasPropertySets)                                               \
    FIELD(DEFINED, IfcRelDefinesByProperties, RelatedObjects)                                      \
    FIELD(DEFINITION, IfcRelDefinesByProperties, RelatingPropertyDefinition)                       \
    FIELD(PROPERTIES, IfcPropertySet, HasProperties)                                               \
    FIELD(PROPERTY_NAME, IfcProperty, Name)                                                        \
    FIELD(PROPERTY_DESCRIPTION, IfcProperty, Description)                                          \
    FIELD(QUANTITIES, IfcElementQuantity, Quantities)                                              \
    FIELD(QUANTITY_NAME, IfcPhysicalQuantity, Name)                                                \
    FIELD(QUANTITY_DESCRIPTION, IfcPhysicalQuantity, Description)                                  \
    FIELD(NOMINAL_VALUE, IfcPropertySingleValue, NominalValue)                                     \
    FIELD(ENUMERATED_VALUES, IfcPropertyEnumeratedValue, EnumerationValues)                        \
    FIELD(LIST_VALUES, IfcPropertyListValue, ListValues)                                           \
    FIELD(TABLE_VALUES, IfcPropertyTableValue, DefinedValues)                                      \
    FIELD(UPPER_BOUND, IfcPropertyBoundedValue, UpperBoundValue)                                   \
    FIELD(LOWER_BOUND, IfcPropertyBoundedValue, LowerBoundValue)                                   \
    FIELD(SET_POINT, IfcPropertyBoundedValue, SetPointValue)                                       \
    FIELD(REFERENCED_VALUE, IfcPropertyReferenceValue, PropertyReference)                          \
    FIELD(LENGTH, IfcQuantityLength, LengthValue)                                                  \
    FIELD(AREA, IfcQuantityArea, AreaValue)                                                        \
    FIELD(VOLUME, IfcQuantityVolume, VolumeValue)                                                  \
    FIELD(WEIGHT, IfcQuantityWeight, WeightValue)                                                  \
    FIELD(DURATION, IfcQuantityTime, TimeValue)                                                    \
    FIELD(TALLY, IfcQuantityCount, CountValue)                                                     \
    FIELD(NUMBER, IfcQuantityNumber, NumberValue)                                                  \
    FIELD(CONSTRAINED, IfcRelAssociatesConstraint, RelatedObjects)                                 \
    FIELD(CONSTRAINT, IfcRelAssociatesConstraint, RelatingConstraint)                              \
    FIELD(QUALIFIER, IfcObjective, ObjectiveQualifier)                                             \
    FIELD(METRICS, IfcObjective, BenchmarkValues)                                                  \
    FIELD(VALUE_SOURCE, IfcMetric, ValueSource)                                                    \
    FIELD(METRIC_DATA, IfcMetric, DataValue)                                                       \
    FIELD(METRIC_PATH, IfcMetric, ReferencePath)                                                   \
    FIELD(ROWS, IfcTable, Rows)                                                                    \
    FIELD(COLUMNS, IfcTable, Columns)                                                              \
    FIELD(CELLS, IfcTableRow, RowCells)                                                            \
    FIELD(IS_HEADING, IfcTableRow, IsHeading)                                                      \
    FIELD(COLUMN_NAME, IfcTableColumn, Identifier)                                                 \
    FIELD(COLUMN_PATH, IfcTableColumn, ReferencePath)                                              \
    FIELD(STEP_TYPE, IfcReference, TypeIdentifier)                                                 \
    FIELD(STEP_ATTRIBUTE, IfcReference, AttributeIdentifier)                                       \
    FIELD(STEP_NAME, IfcReference, InstanceName)                                                   \
    FIELD(STEP_POSITIONS, IfcReference, ListPositions)                                             \
    FIELD(NEXT_STEP, IfcReference, InnerReference)                                                 \
    FIELD(PLACEMENT, IfcProduct, ObjectPlacement)                                                  \
    FIELD(SHAPE, IfcProduct, Representation)                                                       \
    FIELD(REPRESENTATIONS, IfcProductRepresentation, Representations)                              \
    FIELD(REPRESENTATION_NAME, IfcRepresentation, RepresentationIdentifier)                        \
    FIELD(SHAPE_ITEMS, IfcRepresentation, Items)                                                   \
    FIELD(SOLID_AXES, IfcSweptAreaSolid, Position)                                                 \
    FIELD(EXTRUSION, IfcExtrudedAreaSolid, ExtrudedDirection)                                      \
    FIELD(LOCAL_AXES, IfcLocalPlacement, RelativePlacement)                                        \
    FIELD(Z_AXIS, IfcAxis2Placement3D, Axis)                                                       \
    FIELD(X_AXIS, IfcAxis2Placement3D, RefDirection)                                               \
    FIELD(RATIOS, IfcDirection, DirectionRatios)

#define MC_FIELD_CONSTANT(name, entity, attribute) MC_FIELD_##name,
typedef enum mc_field { MC_FIELDS(MC_FIELD_CONSTANT) MC_FIELD_COUNT } mc_field;

#endif
