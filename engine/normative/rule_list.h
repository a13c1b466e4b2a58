/* Every normative rule, in order of their codes:
 *
 *     RULE(code, functional part, version, kind, schemas, title, demand)
 *
 * A rule's function is in its part's file below parts/. An industry practice warns, and the other
 * kinds but coverage are errors.
 *
 * Codes, versions, kinds and what is demanded are those of buildingSMART/ifc-gherkin-rules at
 * commit e2b27c1d. The rules that it disables are left out. */

/* clang-format off */
RULE(ALB000, ALB, 1, COVERAGE, ONLY_IFC4X3, "Alignment layouts are present",
     "Some IfcAlignment nests an IfcAlignmentHorizontal.")
RULE(ALB002, ALB, 1, IMPLEMENTER_AGREEMENT, ONLY_IFC4X3, "Layouts consist of matching segments",
     "An alignment aggregates only alignments. A horizontal, vertical or cant layout nests only "
     "IfcAlignmentSegment, and their DesignParameters are of the layout's own kind.")
RULE(ALB003, ALB, 1, IMPLEMENTER_AGREEMENT, ONLY_IFC4X3, "An alignment nests layouts and referents",
     "An alignment nests nothing but horizontal, vertical and cant layouts and IfcReferent.")
RULE(ALB004, ALB, 1, IMPLEMENTER_AGREEMENT, ONLY_IFC4X3, "An alignment belongs to the project",
     "Each alignment is aggregated into the IfcProject, directly or through other objects.")
RULE(ALB010, ALB, 2, INDUSTRY_PRACTICE, ONLY_IFC4X3, "An alignment has a referent",
     "Whatever nests a horizontal layout also nests at least one IfcReferent.")
RULE(ALB012, ALB, 2, IMPLEMENTER_AGREEMENT, ONLY_IFC4X3, "Vertical segments have the right radius",
     "Only a circular or parabolic arc of a vertical layout has a RadiusOfCurvature. That of a "
     "parabolic arc is its HorizontalLength divided by the change of gradient, to within 0.001.")
RULE(ALB015, ALB, 2, IMPLEMENTER_AGREEMENT, ONLY_IFC4X3,
     "A layout ends with a segment of no length",
     "The last segment of each horizontal, vertical and cant layout has the length zero.")
RULE(ALB021, ALB, 2, IMPLEMENTER_AGREEMENT, ONLY_IFC4X3, "An alignment's curves match its layouts",
     "An alignment drawn with an IfcSegmentedReferenceCurve has a cant layout, and one drawn with "
     "an IfcGradientCurve a vertical layout. If its 'Axis' is a plain IfcCompositeCurve it has "
     "neither, and if a gradient curve is an item of its own it has no cant.")
RULE(ALB022, ALB, 1, IMPLEMENTER_AGREEMENT, ONLY_IFC4X3,
     "Layout and curve have equally many segments",
     "Each layout has as many segments as the alignment's curve for it. A Helmert curve counts as "
     "two.")
RULE(ALB023, ALB, 2, IMPLEMENTER_AGREEMENT, ONLY_IFC4X3, "Curve segments suit their design type",
     "The ParentCurve of each curve segment is the kind of curve that the PredefinedType of its "
     "design segment calls for, such as an IfcCircle for CIRCULARARC.")
RULE(ALB030, ALB, 1, IMPLEMENTER_AGREEMENT, ONLY_IFC4X3, "An alignment is placed locally",
     "The ObjectPlacement of an alignment is an IfcLocalPlacement.")
RULE(ALB031, ALB, 1, IMPLEMENTER_AGREEMENT, ONLY_IFC4X3,
     "A single alignment has a valid set of layouts",
     "An alignment with no parent or child alignment has one horizontal layout, to which it may "
     "add one vertical layout, or one vertical and one cant layout.")
RULE(ALB032, ALB, 1, IMPLEMENTER_AGREEMENT, ONLY_IFC4X3,
     "Child alignments reuse the horizontal layout",
     "A parent alignment has one horizontal layout and no other. Each child has one vertical "
     "layout, at most one cant layout, no horizontal layout and no children.")
RULE(ALS000, ALS, 1, COVERAGE, ONLY_IFC4X3, "Alignment geometry is present",
     "Some IfcAlignment has a representation with an item.")
RULE(ALS004, ALS, 2, IMPLEMENTER_AGREEMENT, ONLY_IFC4X3, "The representation of a segment",
     "A representation of an IfcAlignmentSegment is an 'Axis' of the type 'Segment', and holds "
     "only IfcCurveSegment.")
RULE(ALS005, ALS, 3, IMPLEMENTER_AGREEMENT, ONLY_IFC4X3, "The representation of an alignment",
     "A representation of an alignment is an 'Axis', or a 'FootPrint' of the type 'Curve2D'. It "
     "holds composite, gradient, segmented reference or offset curves or polylines. A 'Curve2D' "
     "axis has no gradient or segmented reference curve, and a 'Curve3D' axis no plain composite "
     "curve.")
RULE(ALS006, ALS, 1, IMPLEMENTER_AGREEMENT, ONLY_IFC4X3,
     "The representation of a horizontal layout",
     "A representation of a horizontal layout is an 'Axis' of the type 'Curve2D', and holds only "
     "IfcCompositeCurve, IfcIndexedPolyCurve or IfcPolyline.")
RULE(ALS007, ALS, 2, IMPLEMENTER_AGREEMENT, ONLY_IFC4X3, "The representation of a vertical layout",
     "A representation of a vertical layout is an 'Axis' of the type 'Curve3D', and holds only "
     "IfcGradientCurve.")
RULE(ALS008, ALS, 1, IMPLEMENTER_AGREEMENT, ONLY_IFC4X3, "The representation of a cant layout",
     "A representation of a cant layout is an 'Axis' of the type 'Curve3D', and holds only "
     "IfcSegmentedReferenceCurve.")
RULE(ALS010, ALS, 1, IMPLEMENTER_AGREEMENT, ONLY_IFC4X3,
     "A segment has one item, a Helmert curve two",
     "A representation of an IfcAlignmentSegment has two items for a Helmert curve, and one for "
     "any other type.")
RULE(ALS011, ALS, 3, IMPLEMENTER_AGREEMENT, ONLY_IFC4X3,
     "An alignment curve has one kind of segment",
     "The Segments of an alignment's curve, and those of its base curve, are all of one entity. "
     "In gradient and segmented reference curves that entity is IfcCurveSegment.")
RULE(ALS012, ALS, 1, INFORMAL_PROPOSITION, ONLY_IFC4X3, "Curve segments are measured by length",
     "Each IfcCurveSegment of an alignment gives SegmentStart and SegmentLength as "
     "IfcLengthMeasure.")
RULE(ALS015, ALS, 3, IMPLEMENTER_AGREEMENT, ONLY_IFC4X3, "A curve ends with a segment of no length",
     "The last segment of an alignment's curve has the length zero and the Transition "
     "DISCONTINUOUS.")
RULE(ALS016, ALS, 3, INDUSTRY_PRACTICE, ONLY_IFC4X3, "Horizontal curves are continuous",
     "In an alignment's horizontal curve each segment ends where the next starts, and in the same "
     "direction, as far as its Transition says so and to within the context's precision.")
RULE(ALS017, ALS, 4, INDUSTRY_PRACTICE, ONLY_IFC4X3, "Vertical curves are continuous",
     "In an alignment's gradient curve each segment ends where the next starts, and with the same "
     "slope, as far as its Transition says so and to within the context's precision.")
RULE(ANN000, ANN, 1, COVERAGE, ALL, "Annotations are present",
     "Some IfcAnnotation has a representation identified as 'Annotation'.")
RULE(ASM000, ASM, 1, COVERAGE, ALL, "Assemblies are present",
     "Some element is aggregated into another element.")
RULE(AXG000, AXG, 1, COVERAGE, ALL, "Axis geometry is present",
     "Some product has a representation identified as 'Axis'.")
RULE(BBX000, BBX, 1, COVERAGE, ALL, "Bounding boxes are present",
     "Some product has a representation of the type 'BoundingBox'.")
RULE(BBX001, BBX, 1, IMPLEMENTER_AGREEMENT, ALL, "A 'Box' is a 'BoundingBox'",
     "A product's representation that is identified as 'Box' has the type 'BoundingBox', and the "
     "other way round.")
RULE(BLT000, BLT, 1, COVERAGE, ALL, "Built elements are present",
     "There is an IfcBuildingElement, or in IFC4X3 an IfcBuiltElement.")
RULE(BLT001, BLT, 1, IMPLEMENTER_AGREEMENT, ALL, "A door's operation is given once",
     "A door that has a type leaves its own OperationType unset. A door type, or a door without "
     "one, gives a UserDefinedOperationType only if its OperationType is USERDEFINED.")
RULE(BLT002, BLT, 1, IMPLEMENTER_AGREEMENT, ALL, "A window's partitioning is given once",
     "A window that has a type leaves its own PartitioningType unset. A window type, or a window "
     "without one, gives a UserDefinedPartitioningType only if its PartitioningType is "
     "USERDEFINED.")
RULE(BLT003, BLT, 2, INDUSTRY_PRACTICE, ALL, "A stair consists of flights, slabs and railings",
     "Each part of an IfcStair is an IfcStairFlight, IfcSlab or IfcRailing.")
RULE(BRP002, BRP, 2, INFORMAL_PROPOSITION, ALL, "A shell is one piece",
     "The faces of an IfcConnectedFaceSet, which includes open and closed shells, all hang "
     "together through points with equal coordinates.")
RULE(BRP003, BRP, 2, INFORMAL_PROPOSITION, ALL, "A face is planar",
     "All points of the polygons that bound an IfcFace lie in one plane, to within the context's "
     "precision.")
RULE(CLS000, CLS, 1, COVERAGE, ALL, "Classification references are present",
     "Some object or type is associated with an IfcClassificationReference.")
RULE(CTX000, CTX, 2, COVERAGE, ALL, "Colours or textures are present",
     "Some representation item has a style or a colour map, or some object's material has a "
     "styled representation.")
RULE(DOC000, DOC, 1, COVERAGE, ALL, "Document references are present",
     "Some object or context is associated with a document.")
RULE(GDP000, GDP, 1, COVERAGE, ALL, "Grid placements are present",
     "Some product is placed by an IfcGridPlacement.")
RULE(GEM001, GEM, 4, INFORMAL_PROPOSITION, ALL, "A closed shell is closed",
     "In the shell of a faceted B-rep, and in a face set that is marked Closed, each edge is used "
     "exactly twice, once in each direction. Points are the same if their coordinates are equal.")
RULE(GEM002, GEM, 2, INFORMAL_PROPOSITION, ALL, "A space has a body",
     "Each IfcSpace has a 'Body' of the type 'SweptSolid', 'Clipping', 'Brep' or 'Tessellation'. "
     "With a 'Brep' it also has a 'FootPrint'.")
RULE(GEM003, GEM, 1, INFORMAL_PROPOSITION, ALL, "A product's representations differ in identifier",
     "No two representations of one product have the same RepresentationIdentifier.")
RULE(GEM004, GEM, 3, INFORMAL_PROPOSITION, ALL, "Representations use the standard's names",
     "The RepresentationType of a product's representation is one that the schema's documentation "
     "lists. From IFC4 on, so is its RepresentationIdentifier. Case matters.")
RULE(GEM011, GEM, 2, IMPLEMENTER_AGREEMENT, ONLY_IFC4X3, "A curve has one kind of segment",
     "The Segments of a composite curve that represents a product are all of one entity. In "
     "gradient and segmented reference curves that entity is IfcCurveSegment.")
RULE(GEM051, GEM, 2, INDUSTRY_PRACTICE, ALL, "The project has a geometric context",
     "The project lists representation contexts. Each is an IfcGeometricRepresentationContext "
     "whose ContextType is 'Model', 'Plan' or 'NotDefined'.")
RULE(GEM052, GEM, 2, INDUSTRY_PRACTICE, FROM_IFC4, "Geometric contexts have sub-contexts",
     "Each geometric context has a sub-context, and the ContextIdentifier of each sub-context is "
     "one of the standard's representation identifiers.")
RULE(GEM111, GEM, 1, IMPLEMENTER_AGREEMENT, ALL, "Loops and polylines repeat no point",
     "No two points of an IfcPolyLoop or IfcPolyline are closer than the context's precision. A "
     "closed polyline ends with the very IfcCartesianPoint that it starts with.")
RULE(GEM112, GEM, 1, IMPLEMENTER_AGREEMENT, ALL, "Indexed curves repeat no point",
     "No two successive points of an IfcIndexedPolyCurve are closer than the context's precision.")
RULE(GEM113, GEM, 2, IMPLEMENTER_AGREEMENT, ALL, "An arc is not straight",
     "The three points of an arc in an IfcIndexedPolyCurve do not lie on one line, to within the "
     "context's precision.")
RULE(GRF000, GRF, 1, COVERAGE, FROM_IFC4, "Georeferencing is present",
     "There is an IfcCoordinateReferenceSystem.")
RULE(GRF001, GRF, 2, IMPLEMENTER_AGREEMENT, ONLY_IFC4X3, "All contexts are georeferenced alike",
     "Either no geometric context has a coordinate operation, or all have one with equal values.")
RULE(GRF003, GRF, 1, INDUSTRY_PRACTICE, FROM_IFC4, "A facility is georeferenced",
     "An IFC4 file with a building has an IfcProjectedCRS. An IFC4X3 file with a facility has a "
     "coordinate reference system of any kind.")
RULE(GRF004, GRF, 1, IMPLEMENTER_AGREEMENT, FROM_IFC4, "EPSG codes are valid",
     "A name or datum of a coordinate reference system that starts with 'EPSG:' goes on with the "
     "code of a system that the EPSG dataset lists and has not deprecated.")
RULE(GRF005, GRF, 1, INDUSTRY_PRACTICE, FROM_IFC4, "A map conversion scales between the units",
     "The Scale of an IfcMapConversion is the project's length unit divided by the unit of the "
     "projected system that it converts to. It may be left out if the two are equal.")
RULE(GRF006, GRF, 2, IMPLEMENTER_AGREEMENT, ONLY_IFC4X3,
     "A system has an EPSG code or well-known text",
     "A coordinate reference system is either named by an EPSG code, or is named 'WKT' and has an "
     "IfcWellKnownText.")
RULE(GRF007, GRF, 1, IMPLEMENTER_AGREEMENT, FROM_IFC4, "A vertical datum is vertical",
     "An EPSG code in VerticalDatum stands for a vertical or a compound system.")
RULE(GRF008, GRF, 1, IMPLEMENTER_AGREEMENT, ONLY_IFC4X3, "A rigid operation has lengths or angles",
     "The two coordinates of an IfcRigidOperation are IfcLengthMeasure or IfcPlaneAngleMeasure.")
RULE(GRP000, GRP, 1, COVERAGE, ALL, "Groups are present",
     "Some group has an IfcRelAssignsToGroup.")
RULE(GRP001, GRP, 1, IMPLEMENTER_AGREEMENT, ALL, "No group contains itself",
     "No group, system or zone is its own member, directly or through other groups.")
RULE(IFC101, IFC, 1, CRITICAL, ALL, "The schema is an official one",
     "FILE_SCHEMA names IFC2X3, IFC4 or IFC4X3_ADD2.")
RULE(IFC102, IFC, 5, IMPLEMENTER_AGREEMENT, ALL, "Nothing deprecated is used",
     "The file uses no entity, attribute or value that its schema has deprecated.")
RULE(IFC106, IFC, 1, INDUSTRY_PRACTICE, ALL, "Every resource is used",
     "Each instance without a GlobalId can be reached from one that has one, through references "
     "or through the inverses that attach styles, layers, sub-contexts and the like.")
RULE(LAY000, LAY, 1, COVERAGE, ALL, "Presentation layers are present",
     "Some product's representation, or one of its items, is assigned to a layer.")
RULE(LIP000, LIP, 1, COVERAGE, ALL, "Linear placements are present",
     "Some product is placed by an IfcLinearPlacement.")
RULE(LIP002, LIP, 1, INDUSTRY_PRACTICE, ONLY_IFC4X3, "A linear placement has a Cartesian fallback",
     "Each IfcLinearPlacement has a CartesianPosition, which in plan is within 0.1 mm of the place "
     "that its distance and offsets along the curve define.")
RULE(LOP000, LOP, 1, COVERAGE, ALL, "Local placements are present",
     "Some product is placed by an IfcLocalPlacement.")
RULE(MAT000, MAT, 1, COVERAGE, ALL, "Materials are present",
     "Some object or type is associated with a material. From IFC4 on, that must be an "
     "IfcMaterialDefinition, not a usage or a list.")
RULE(MPD001, MPD, 1, IMPLEMENTER_AGREEMENT, ALL, "Mapped representations match their user",
     "The representations that one shape representation maps have its RepresentationIdentifier, "
     "and all have the same RepresentationType.")
RULE(OJP000, OJP, 1, COVERAGE, ALL, "Object placements are present",
     "Some product has an ObjectPlacement.")
RULE(OJP001, OJP, 3, IMPLEMENTER_AGREEMENT, UP_TO_IFC4, "A part is placed relative to its whole",
     "An element that is aggregated into another has an IfcLocalPlacement whose PlacementRelTo is "
     "the placement of that whole.")
RULE(OJT001, OJT, 3, IMPLEMENTER_AGREEMENT, FROM_IFC4, "The predefined type is given once",
     "An object leaves its PredefinedType unset if its type has one other than NOTDEFINED. A type, "
     "or an object without one, that is USERDEFINED names its kind in ElementType or ObjectType.")
RULE(PJS000, PJS, 1, COVERAGE, ALL, "A project is present",
     "There is an IfcProject.")
RULE(PJS001, PJS, 2, IMPLEMENTER_AGREEMENT, ALL, "Converted units are the standard's",
     "Each IfcConversionBasedUnit of the project is based on the SI unit of its kind. A length, "
     "area, volume or angle unit has a name that the standard lists, and a unit with a listed name "
     "has the listed factor, to one part in a million.")
RULE(PJS002, PJS, 2, IMPLEMENTER_AGREEMENT, ALL, "The project declares only what it may",
     "A project declares only actors, controls, groups, processes, resources, project libraries, "
     "property set templates and types.")
RULE(PJS003, PJS, 1, IMPLEMENTER_AGREEMENT, ALL, "GlobalIds are well formed",
     "A GlobalId has 22 characters, each a digit, an ASCII letter, '_' or '$', and starts with 0, "
     "1, 2 or 3.")
RULE(PJS101, PJS, 1, INDUSTRY_PRACTICE, ALL, "There is one project",
     "The file has exactly one IfcProject.")
RULE(POR000, POR, 1, COVERAGE, ALL, "Connected ports are present",
     "Some IfcRelConnectsPorts joins two distribution ports.")
RULE(PSE001, PSE, 3, IMPLEMENTER_AGREEMENT, ALL, "Standard property sets follow their definitions",
     "A property set whose name starts with 'Pset_' is one that the standard defines, and is given "
     "only to the objects and types that it is defined for. Each of its properties has a name, a "
     "kind and a data type or enumerated value from that definition.")
RULE(PSE002, PSE, 1, INDUSTRY_PRACTICE, ALL, "Custom property sets do not look standard",
     "The name of a property set starts with 'pset', in any case, only if it starts with exactly "
     "'Pset_'.")
RULE(QTY000, QTY, 1, COVERAGE, ALL, "Quantities are present",
     "Some object has an IfcElementQuantity.")
RULE(QTY001, QTY, 1, IMPLEMENTER_AGREEMENT, ALL, "Standard quantity sets follow their definitions",
     "A quantity set whose name starts with 'Qto_' has the MethodOfMeasurement 'BaseQuantities'. "
     "From IFC4 on it is also one that the standard defines, is given only to the objects and "
     "types that it is defined for, and has quantities of the defined names and kinds.")
RULE(SPA000, SPA, 1, COVERAGE, ALL, "Spaces are present",
     "There is an IfcSpace or an IfcSpatialZone.")
RULE(SPS001, SPS, 2, IMPLEMENTER_AGREEMENT, ONLY_IFC2X3,
     "Site and building in the Coordination View",
     "A file that declares CoordinationView_V2.0 alone has at most one site and at least one "
     "building. A building is a part of the site if there is one, and else of the project.")
RULE(SPS002, SPS, 3, IMPLEMENTER_AGREEMENT, FROM_IFC4,
     "The spatial structure is in the right order",
     "Each site, facility, facility part, storey and space is aggregated into a whole that the "
     "standard allows for it. These and the project aggregate only the parts that it allows.")
RULE(SPS003, SPS, 1, IMPLEMENTER_AGREEMENT, ALL, "A part has no container of its own",
     "An element that is a part of another object is not contained in a spatial element.")
RULE(SPS005, SPS, 2, IMPLEMENTER_AGREEMENT, ALL, "An element has exactly one place",
     "Each element is exactly one of these: contained in a spatial element, aggregated, nested, "
     "voiding an element, or adhering to one.")
RULE(SPS007, SPS, 6, IMPLEMENTER_AGREEMENT, ALL, "The right products are contained",
     "Grids, annotations and elements are contained in a spatial element, except for features and "
     "for what is a part of, nested in or adhering to something else. Aggregated elements, "
     "alignments and referents are not contained.")
RULE(SPS008, SPS, 1, INDUSTRY_PRACTICE, ALL, "Spatial containers have no shape",
     "A storey has no Representation. From IFC4 on a site has none either, nor in IFC4X3 a bridge, "
     "marine facility, railway or road.")
RULE(SWE001, SWE, 4, INFORMAL_PROPOSITION, ALL, "A profile does not cross itself",
     "No outer or inner curve of an IfcArbitraryClosedProfileDef touches or crosses itself, to "
     "within the context's precision.")
RULE(SWE002, SWE, 3, INFORMAL_PROPOSITION, ALL, "A derived profile is not mirrored",
     "From IFC4 on, the Operator of an IfcDerivedProfileDef does not mirror. Neither profile of a "
     "tapered solid is mirrored in any way.")
RULE(VER000, VER, 1, COVERAGE, ALL, "Owner histories are present",
     "Some instance has an OwnerHistory.")
RULE(VRT000, VRT, 1, COVERAGE, ALL, "Virtual elements are present",
     "There is an IfcVirtualElement.")
/* clang-format on */
